import { readFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { HeadroomError, messageOf } from '../../common/errors.ts';
import { reviewPlan } from '../../jobs/review-job.ts';
import { parsePlanFile } from '../../plans/saved/plan-file.ts';
import type { SavedPlan } from '../../plans/saved/saved-plan.ts';
import { reviewNotes } from '../../report/review/records.ts';
import { reviewSentence, scoreLines } from '../../report/review/wording.ts';
import { defineDataCommand, type CommandRun } from '../data-command.ts';
import type { Output } from '../output.ts';
import { addRankingOptions } from '../ranking-flags.ts';
import { readReviewInput, type ReviewFlags } from '../review-flags.ts';
import { reviewOutput } from '../review-output.ts';
import type { Terminal } from '../terminal.ts';

async function loadPlan(path: string): Promise<SavedPlan> {
  const text = await readFile(path, 'utf8').catch((error: NodeJS.ErrnoException) => {
    const cause =
      error.code === 'ENOENT' ? 'There is no such file. Make one with plan --save.' : messageOf(error);
    throw new HeadroomError('input', `Cannot read ${path}. ${cause}`);
  });
  return parsePlanFile(text, path);
}

async function review(run: CommandRun<ReviewFlags>, given: Partial<ReviewFlags>): Promise<Output> {
  const saved = await loadPlan(run.flags.against);
  const input = await readReviewInput(run, saved, given);
  const review = await reviewPlan(input.network, saved, input.request, run);
  reviewNotes(review).forEach(run.terminal.note);
  run.noteSkipped(review.ranking.skipped);
  [reviewSentence(review), ...scoreLines(review)].forEach(run.terminal.note);
  return reviewOutput(review, saved, input, run);
}

export function addReviewCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('review')
    .description('say what has changed since a saved plan, and how its forecast has done')
    .requiredOption(
      '--against <file>',
      'from plan --save; its limits and choices hold unless flags give others',
    );
  defineDataCommand<ReviewFlags>(addRankingOptions(command), terminal, (run) => {
    const typed = Object.entries(run.flags).filter(
      ([name]) => command.getOptionValueSource(name) !== 'default',
    );
    return review(run, Object.fromEntries(typed));
  });
}
