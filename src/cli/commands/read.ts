import type { Command } from 'commander';
import { compareText } from '../../common/text.ts';
import { countValues, describeReading } from '../../import/summary.ts';
import { auditColumns } from '../../jobs/study-jobs.ts';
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
    auditColumns(input, 'read', [read.dataset]).forEach(terminal.note);
    const dataset = selectSeries(read.dataset, input.study);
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
