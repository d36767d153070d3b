// Results often lie beside the exports that they came from, and must not be taken for more data.

/** How the text of each result starts. `read` and `kpis` are not here: as CSV, their rows are data. */
const RESULT_STARTS = [
  /^element,kpi,method,time,forecast,/,
  /^element,kpi,limit,status,early,/,
  /^element,kpi,upgrade,order_by,/,
  /^element,kpi,change,was_status,/,
  /^element,rank,score,model\b/,
  /^element,start,end,hours,upper,/,
  /^\{"(series|resources|orders|changes|sectors|windows)": \[/,
  /^\{\s*"kind": "Headroom plan"/,
];

/** The ending of a file that is still being written, or whose run was killed. */
export const UNFINISHED = '.partial';

export function startsLikeResult(text: string): boolean {
  return RESULT_STARTS.some((start) => start.test(text));
}

/** Whether a file is such as `read` and `kpis` write. */
export function startsLikeValues(text: string): boolean {
  return /^element,kpi,time,value\r?\n/.test(text);
}

/** Whether a sheet of Headroom's is that of `read` or `kpis`. */
export function holdsValues(sheetName: string): boolean {
  return /^(Values|KPIs( by .*)?)$/.test(sheetName);
}
