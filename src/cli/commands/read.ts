import type { Command } from 'commander';
import { compareText } from '../../common/text.ts';
import { countValues, describeReading } from '../../import/summary.ts';
import { selectSeries } from '../../network/targets.ts';
import { readSheets } from '../../report/read-sheet.ts';
import { defineDataCommand } from '../data-command.ts';
import { seriesCsv, seriesJson } from '../series-output.ts';
import type { Terminal } from '../terminal.ts';

export function addReadCommand(program: Command, terminal: Terminal): void {
  const command = program.command('read').description('show what the exports hold, as tidy rows');
  defineDataCommand(command, terminal, async (run) => {
    const { flags } = run;
    const read = await run.read();
    const dataset = selectSeries(read.dataset, { elements: flags.element, kpis: flags.kpi });
    for (const [label, text] of describeReading(read)) terminal.note(`${label}: ${text}`);
    const sorted = dataset.series.toSorted(
      (a, b) => compareText(a.element, b.element) || compareText(a.kpi, b.kpi),
    );
    const { tables, notes } = read.summary;
    return {
      csv: () => seriesCsv(sorted),
      json: () => seriesJson(sorted, () => ({ elements: dataset.elements, tables, notes })),
      xlsx: (place) =>
        readSheets({ dataset, summary: { ...read.summary, ...countValues(dataset) } }).map(place),
    };
  });
}
