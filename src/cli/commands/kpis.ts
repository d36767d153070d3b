import type { Command } from 'commander';
import { HeadroomError } from '../../common/errors.ts';
import { compareText } from '../../common/text.ts';
import { collectKpis, kpiBatches } from '../../jobs/kpi-job.ts';
import type { KpiBatch } from '../../kpi/kpi-series.ts';
import { selectElements } from '../../network/targets.ts';
import { kpiReport } from '../../report/capacity/kpi-sheet.ts';
import type { Series } from '../../series/dataset.ts';
import { defineDataCommand, type CommandRun } from '../data-command.ts';
import { addKpiOptions, PACK_HELP, readKpiInput, type KpiFlags } from '../kpi-flags.ts';
import type { Output } from '../output.ts';
import { seriesCsv, seriesJson } from '../series-output.ts';
import { settingsSheetOf } from '../settings-file.ts';
import type { Terminal } from '../terminal.ts';

async function compute(run: CommandRun<KpiFlags>): Promise<Output> {
  const { network, kpis: named, period } = await readKpiInput(run, await settingsSheetOf(run.flags));
  const { model, notes } = network;
  const elements = selectElements(network.elements, run.flags.element);
  notes.forEach(run.terminal.note);
  const kpis = named ?? model.kpis.map(({ id }) => id);

  async function* batches(): AsyncGenerator<KpiBatch> {
    let count = 0;
    for await (const batch of kpiBatches(elements, { model, kpis, period }, run)) {
      run.noteSkipped(batch.skipped);
      count += batch.series.length;
      yield batch;
    }
    if (count === 0)
      throw new HeadroomError(
        'input',
        'No KPI could be computed. Check the pack, or name its columns with --map.',
      );
  }

  async function* sortedSeries(): AsyncGenerator<Series> {
    for await (const { series } of batches())
      yield* series.sort((a, b) => compareText(a.element, b.element) || compareText(a.kpi, b.kpi));
  }

  return {
    csv: () => seriesCsv(sortedSeries()),
    json: () => seriesJson(sortedSeries()),
    xlsx: async (place) => kpiReport(await collectKpis(batches()), model.kpis, notes).map(place),
  };
}

export function addKpisCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('kpis')
    .description("compute a pack's KPIs from raw counters; --aggregate day gives each KPI its own rule")
    .requiredOption('--pack <name|file>', PACK_HELP);
  addKpiOptions(command).option(
    '--settings <workbook>',
    "use the tables on this .xlsx file's Settings sheet",
  );
  defineDataCommand<KpiFlags>(command, terminal, compute);
}
