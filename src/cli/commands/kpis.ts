import type { Command } from 'commander';
import { HeadroomError } from '../../common/errors.ts';
import { compareText } from '../../common/text.ts';
import { collectKpis, kpiBatches } from '../../jobs/kpi-job.ts';
import { loadNetwork } from '../../jobs/study-jobs.ts';
import type { KpiBatch } from '../../kpi/kpi-series.ts';
import { selectElements } from '../../network/targets.ts';
import { kpiReport } from '../../report/capacity/kpi-sheet.ts';
import type { Series } from '../../series/dataset.ts';
import { SETTINGS } from '../../study/study.ts';
import { defineDataCommand, type CommandRun } from '../data-command.ts';
import { withRemedies } from '../network-input.ts';
import type { Output } from '../output.ts';
import { seriesCsv, seriesJson } from '../series-output.ts';
import type { Terminal } from '../terminal.ts';

async function compute(run: CommandRun): Promise<Output> {
  const input = await run.open();
  if (!input.typed.pack) throw new HeadroomError('usage', `Give --pack: ${SETTINGS.pack.help}.`);
  const { network, period } = withRemedies(await loadNetwork(input, 'kpis'));
  const { model, notes } = network;
  const elements = selectElements(network.elements, input.study.elements);
  notes.forEach(run.terminal.note);
  const kpis = network.asked ?? model.kpis.map(({ id }) => id);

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
    .description("compute a pack's KPIs from raw counters; --aggregate day gives each KPI its own rule");
  defineDataCommand(command, 'kpis', terminal, compute);
}
