import type { Command } from 'commander';
import { compareText } from '../../common/text.ts';
import { countValues, datasetsOf, describeReading } from '../../import/summary.ts';
import { auditColumns } from '../../jobs/study-jobs.ts';
import { listedTogether } from '../../kpi/tiers.ts';
import { selectSeries } from '../../network/targets.ts';
import { readSheets } from '../../report/read-sheet.ts';
import { defineDataCommand } from '../data-command.ts';
import { seriesCsv, seriesJson } from '../series-output.ts';
import type { Terminal } from '../terminal.ts';

export function addReadCommand(program: Command, terminal: Terminal): void {
  const command = program.command('read').description('show what the exports hold, as tidy rows');
  defineDataCommand(command, 'read', terminal, async (run) => {
    const input = await run.open();
    const read = await input.readAll();
    const datasets = datasetsOf(read);
    const whole = listedTogether(datasets);
    auditColumns(input, 'read', [whole]).forEach(terminal.note);
    const dataset = selectSeries(whole, input.study);
    for (const [label, text] of describeReading(read)) terminal.note(`${label}: ${text}`);
    const sorted = dataset.series.toSorted(
      (a, b) => compareText(a.element, b.element) || compareText(a.kpi, b.kpi),
    );
    const { tables, notes } = read.summary;
    return {
      csv: () => seriesCsv(sorted),
      json: () => seriesJson(sorted, () => ({ elements: dataset.elements, tables, notes })),
      xlsx(place) {
        const [main, ...others] = datasets
          .map((table) => {
            const series = dataset.series.filter(({ kpi }) => table.kpis.includes(kpi));
            const names = new Set(table.elements.map(({ name }) => name));
            const elements = dataset.elements.filter(({ name }) => names.has(name));
            return {
              ...table,
              elements,
              series,
              kpis: dataset.kpis.filter((kpi) => table.kpis.includes(kpi)),
            };
          })
          .filter(({ series }, i) => i === 0 || series.length > 0);
        return readSheets({ dataset: main, summary: { ...read.summary, ...countValues(main) } }, others).map(
          place,
        );
      },
    };
  });
}
