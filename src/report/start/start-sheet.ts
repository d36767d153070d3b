import { compareText } from '../../common/text.ts';
import type { ColumnFormat } from '../column.ts';
import type { MethodInformation, MethodSummary } from '../forecast/method-summary-schema.ts';
import type { Figure } from '../forecast/method-summary.ts';
import type { Sheet, SheetItem, Table } from '../report.ts';
import { withScenario } from '../scenario.ts';
import { mainTable, tableOf, type ColumnSpec } from '../table.ts';
import { managerPage } from './manager-page.ts';
import { START_SHEET } from './name.ts';
import type { Overview } from './overview-schema.ts';

const READING = [
  'Trust the held-out errors: they come from points that the method did not see. The other figures are one step ahead over the history, and the best fit is often not the best forecast.',
  'MAPE leaves out actual values of zero; WAPE does not. AIC compares only within a family of methods. A Durbin-Watson near 2 means that the errors hold no pattern.',
];

/** A sheet to link to. */
export interface SheetEntry {
  /** As the workbook shows it. */
  name: string;
  /** On one of Headroom's sheets, the `Sheet.name` it was made for. */
  result?: string;
}

interface Row extends MethodInformation {
  method: string;
  isStale: boolean;
}

function figure(header: string, format: ColumnFormat, name: Figure): ColumnSpec<Row> {
  return [header, format, ({ figures }) => figures[name]];
}

function errorOf({ figures }: Row): number {
  return figures.heldOutWape ?? Number.MAX_VALUE;
}

function verdictOf(row: Row, rows: Row[]): string | undefined {
  if (row.isStale) return 'Stale: run again';
  const rivals = rows.filter(
    (other) => other !== row && !other.isStale && other.element === row.element && other.kpi === row.kpi,
  );
  return rivals.length > 0 &&
    row.figures.heldOutWape !== undefined &&
    rivals.every((other) => errorOf(row) <= errorOf(other))
    ? 'Lowest held-out error'
    : undefined;
}

/** Every method that has results, the lowest held-out error first, and their charts. */
function comparisonItems(
  summaries: readonly MethodSummary[],
  stale: readonly string[],
  scenario: string | undefined,
): SheetItem[] {
  if (summaries.length === 0) return [];
  const rows = summaries
    .flatMap(({ name, rows }) => rows.map((row) => ({ ...row, method: name, isStale: stale.includes(name) })))
    .sort(
      (a, b) => compareText(a.element, b.element) || compareText(a.kpi, b.kpi) || errorOf(a) - errorOf(b),
    );
  const information = tableOf(`Methods Information${scenario ? `, in the ${scenario} scenario` : ''}`, rows, [
    ['Element', 'text', ({ element }) => element],
    ['KPI', 'text', ({ kpi }) => kpi],
    ['Method', 'text', ({ method }) => method],
    figure('Observations', 'integer', 'observations'),
    figure('Held-out MAPE', 'percent', 'heldOutMape'),
    figure('Held-out WAPE', 'percent', 'heldOutWape'),
    figure('MAPE', 'percent', 'mape'),
    figure('MAPE points', 'integer', 'mapeCount'),
    figure('WAPE', 'percent', 'wape'),
    figure('AIC', 'number', 'aic'),
    figure('SSE', 'number', 'sse'),
    figure('R²', 'number', 'r2'),
    figure('Durbin-Watson', 'number', 'durbinWatson'),
    figure('Growth a year', 'percent', 'growthPerYear'),
    ['Growth from', 'text', ({ growthFrom }) => growthFrom],
    ['Model', 'text', ({ model }) => model],
    [
      'Remark',
      'text',
      (row) => verdictOf(row, rows),
      (row) => (row.isStale ? 'bad' : verdictOf(row, rows) ? 'good' : undefined),
    ],
  ]);
  const charts = summaries.flatMap((summary) =>
    summary.charts.map((chart): SheetItem => ({ kind: 'borrowed-chart', chart })),
  );
  information.columns[2].links = rows.map(({ method }) => method);
  return [mainTable('Methods', information), { kind: 'text', lines: READING }, ...charts];
}

function linksTable(sheets: readonly SheetEntry[]): Table {
  const others = sheets.filter(({ result }) => result !== START_SHEET);
  const values = others.map(({ name }) => name);
  const links = others.map(({ name, result }) => result ?? name);
  return { kind: 'table', title: '', columns: [{ header: 'Sheets', format: 'text', values, links }] };
}

/**
 * A link to every sheet, and the methods side by side; above them, the manager's page if `overview` has any of it.
 * `stale` names the results whose inputs have changed, and `warnings` lead the page.
 * `methodsScenario` is that of the methods, where there is more than one.
 */
export function startSheet(
  sheets: readonly SheetEntry[],
  summaries: readonly MethodSummary[],
  {
    stale = [],
    overview = {},
    warnings = [],
    methodsScenario,
  }: { stale?: readonly string[]; overview?: Overview; warnings?: string[]; methodsScenario?: string } = {},
): Sheet {
  const index = [linksTable(sheets), ...comparisonItems(summaries, stale, methodsScenario)];
  const lead: SheetItem[] = warnings.length > 0 ? [{ kind: 'text', lines: warnings }] : [];
  const page = managerPage(overview);
  if (page.length === 0) {
    const subtitle = 'Each result has a sheet of its own, which says what data it was made from.';
    return { name: START_SHEET, title: 'Headroom', subtitle, items: [...lead, ...index] };
  }
  return {
    name: START_SHEET,
    title: 'Network capacity at a glance',
    subtitle: withScenario(overview.standing?.sentence ?? '', overview.standing?.scenario),
    items: [...lead, ...page],
    appendix: index,
  };
}
