import type { Command } from 'commander';
import type { Ranking } from '../../capacity/ranking.ts';
import { formatNumber, listed } from '../../common/text.ts';
import { rankCapacity } from '../../jobs/capacity-job.ts';
import { checkSummary, summarySentence } from '../../report/capacity/wording.ts';
import { capacityOutput } from '../capacity-output.ts';
import { defineDataCommand, type CommandRun } from '../data-command.ts';
import { rankingInput } from '../network-input.ts';
import type { Output } from '../output.ts';
import type { Terminal } from '../terminal.ts';

function thresholdNote({ resources }: Ranking): string {
  const planned = resources.filter(({ threshold, limit }) => threshold !== limit);
  if (planned.length === 0) return 'The dates are for the limit itself.';
  const shares = planned.map(
    ({ kpi, threshold, limit }) => `${kpi} at ${formatNumber((100 * threshold) / limit)}%`,
  );
  return `The dates are for the planning threshold (${listed([...new Set(shares)])} of the limit); the limit_ columns are for the limit itself. Change it with --threshold.`;
}

async function rank(run: CommandRun): Promise<Output> {
  const { network, request } = await rankingInput(run, await run.open());
  const ranking = await rankCapacity(network, request, run);
  ranking.notes.forEach(run.terminal.note);
  run.noteSkipped(ranking.skipped);
  [thresholdNote(ranking), summarySentence(ranking), ...checkSummary(ranking)].forEach(run.terminal.note);
  return capacityOutput(ranking, run);
}

export function addCapacityCommand(program: Command, terminal: Terminal): void {
  const command = program.command('capacity').description('rank what runs out of capacity first, with dates');
  defineDataCommand(command, 'capacity', terminal, rank);
}
