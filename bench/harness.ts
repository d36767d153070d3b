import { median } from '../src/numeric/descriptive.ts';

export interface BenchOptions {
  /** The folder with `cases.json`, `series` and `m4`. */
  data?: string;
  /** At most this many series or elements per case, for a quick look. */
  sample?: number;
}

export function dataFolder(options: BenchOptions): string {
  if (!options.data) throw new Error('This suite needs real series: pass --data FOLDER.');
  return options.data;
}

export function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

export function medianOf<Run>(runs: readonly Run[], pick: (run: Run) => number): number {
  return median(Float64Array.from(runs, pick));
}

/** Prints Markdown. Numbers get three decimals, or fewer when they are large. */
export function printTable(title: string, headers: string[], rows: (string | number)[][]): void {
  const show = (cell: string | number): string => {
    if (typeof cell === 'string' || Number.isInteger(cell)) return String(cell);
    return Number.isNaN(cell) ? '' : cell.toFixed(Math.abs(cell) < 10 ? 3 : Math.abs(cell) < 1000 ? 1 : 0);
  };
  const lines = [headers, headers.map(() => '---'), ...rows].map((row) => `| ${row.map(show).join(' | ')} |`);
  console.log(`\n### ${title}\n\n${lines.join('\n')}`);
}
