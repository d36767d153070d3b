import type { Command } from 'commander';
import type { Ranking } from '../../capacity/ranking.ts';
import { formatNumber, listed } from '../../common/text.ts';
import { leadingDetails, rankCapacity } from '../../jobs/capacity-job.ts';
import type { JobContext } from '../../jobs/job.ts';
import { capacityReport } from '../../report/capacity/capacity-sheet.ts';
import { resourceFields, resourceRecord } from '../../report/capacity/records.ts';
import { checkSummary, summarySentence } from '../../report/capacity/wording.ts';
import { defineDataCommand, type CommandRun } from '../data-command.ts';
import type { Output } from '../output.ts';
import { addRankingOptions, readRankingInput, type RankingFlags } from '../ranking-flags.ts';
import { settingsSheetOf } from '../settings-file.ts';
import type { Terminal } from '../terminal.ts';
import { csvText, jsonText } from '../text-formats.ts';

const ROWS_PER_WRITE = 1000;

function capacityOutput(ranking: Ranking, context: JobContext): Output {
  const { resources, skipped, notes, saturation } = ranking;
  function* inParts<Row>(rowOf: (resource: (typeof resources)[number]) => Row): Generator<Row[]> {
    for (let i = 0; i < resources.length; i += ROWS_PER_WRITE)
      yield resources.slice(i, i + ROWS_PER_WRITE).map(rowOf);
  }
  const header = resourceFields(resources[0], ranking).map(([name]) => name);
  return {
    csv: () =>
      csvText(
        header,
        inParts((resource) => resourceFields(resource, ranking).map(([, value]) => value)),
      ),
    json: () =>
      jsonText(
        'resources',
        inParts((resource) => resourceRecord(resource, ranking)),
        () => ({
          saturation: [...saturation].map(([element, reading]) => ({ element, reading })),
          skipped,
          notes,
        }),
      ),
    xlsx: async (place) => capacityReport(ranking, await leadingDetails(ranking, context)).map(place),
  };
}

function thresholdNote({ resources }: Ranking): string {
  const planned = resources.filter(({ threshold, limit }) => threshold !== limit);
  if (planned.length === 0) return 'The dates are for the limit itself.';
  const shares = planned.map(
    ({ kpi, threshold, limit }) => `${kpi} at ${formatNumber((100 * threshold) / limit)}%`,
  );
  return `The dates are for the planning threshold (${listed([...new Set(shares)])} of the limit); the limit_ columns are for the limit itself. Change it with --threshold.`;
}

async function rank(run: CommandRun<RankingFlags>): Promise<Output> {
  const { network, request } = await readRankingInput(run, await settingsSheetOf(run.flags));
  const ranking = await rankCapacity(network, request, run);
  ranking.notes.forEach(run.terminal.note);
  run.noteSkipped(ranking.skipped);
  [thresholdNote(ranking), summarySentence(ranking), ...checkSummary(ranking)].forEach(run.terminal.note);
  return capacityOutput(ranking, run);
}

export function addCapacityCommand(program: Command, terminal: Terminal): void {
  const command = program.command('capacity').description('rank what runs out of capacity first, with dates');
  defineDataCommand<RankingFlags>(addRankingOptions(command), terminal, rank);
}
