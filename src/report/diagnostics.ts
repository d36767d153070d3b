import { counted } from '../common/text.ts';
import type { Diagnostics } from '../forecast/diagnostics.ts';
import { drawDiagnostics, type DiagnosticItem } from './diagnostics-charts.ts';
import { modelTable } from './forecast/explain.ts';
import { seriesTitle } from './forecast/timeline.ts';
import type { Sheet, SheetItem } from './report.ts';
import { tableOf } from './table.ts';

export const DIAGNOSTICS_SHEET = 'Diagnostics';

/** `smallest` and `largest` are the ends of the table that a test's p-value is read from. */
const TESTS = [
  { key: 'ljungBox', name: 'Ljung-Box', question: 'Are the errors noise?', smallest: 0.001, largest: 1 },
  { key: 'adf', name: 'ADF', question: 'Do shocks fade?', smallest: 0.01, largest: 0.99 },
  { key: 'kpss', name: 'KPSS', question: 'Is the level steady?', smallest: 0.01, largest: 0.1 },
] as const;

type Test = (typeof TESTS)[number];

/** What the sheet shows of one series, as a list for the pane. */
export function diagnosticItems(diagnostics: Diagnostics): DiagnosticItem[] {
  const tests = TESTS.map((test) => {
    const pValue = pValueText(diagnostics, test);
    const source = pValue && ` (${test.name} test, p-value ${pValue})`;
    return { title: test.question, reading: diagnostics[test.key].reading + source };
  });
  return [...drawDiagnostics([diagnostics]).items[0], ...tests];
}

export function diagnosticsSheet(list: readonly Diagnostics[]): Sheet {
  const { items, tables } = drawDiagnostics(list);
  return {
    name: DIAGNOSTICS_SHEET,
    title: 'Diagnostics',
    subtitle: `${counted(list.length, 'series', 'series')} · the history is judged after cleaning; errors are one step ahead, on points that cleaning left alone`,
    items: list.flatMap((diagnostics, i) => [
      ...findings(diagnostics),
      ...items[i].flatMap((item) => chartWithReading(diagnostics, item)),
      ...modelTables(diagnostics),
    ]),
    workings: tables,
  };
}

function chartWithReading(diagnostics: Diagnostics, { title, reading, chart }: DiagnosticItem): SheetItem[] {
  const fullTitle = `${seriesTitle(diagnostics)}: ${title}`;
  const text: SheetItem = { kind: 'text', title: fullTitle, lines: [reading] };
  return chart ? [text, { ...chart, title: fullTitle }] : [text];
}

function findings(diagnostics: Diagnostics): SheetItem[] {
  const tests = tableOf(`${seriesTitle(diagnostics)}: tests of ${diagnostics.label}`, TESTS, [
    ['Test', 'text', ({ name, question }) => `${name}: ${question}`],
    ['Statistic', 'number', ({ key }) => diagnostics[key].statistic],
    ['Lags', 'integer', ({ key }) => diagnostics[key].lags],
    ['p-value', 'general', (test) => pValueText(diagnostics, test)],
  ]);
  return [
    tests,
    { kind: 'text', lines: TESTS.map(({ key, name }) => `${name}: ${diagnostics[key].reading}`) },
  ];
}

function modelTables(diagnostics: Diagnostics): SheetItem[] {
  return diagnostics.tables.flatMap((table): SheetItem[] => [
    { kind: 'text', title: `${seriesTitle(diagnostics)}: ${table.title}`, lines: [table.reading] },
    modelTable({ ...table, title: '' }),
  ]);
}

/** Empty where the test could not be run. */
function pValueText(diagnostics: Diagnostics, { key, smallest, largest }: Test): string {
  const { pValue } = diagnostics[key];
  if (Number.isNaN(pValue)) return '';
  if (pValue <= smallest) return `under ${smallest}`;
  return pValue >= largest && largest < 1 ? `over ${largest}` : pValue.toFixed(3);
}
