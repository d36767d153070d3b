import { readFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { HeadroomError, messageOf } from '../../common/errors.ts';
import { reviewPlan } from '../../jobs/review-job.ts';
import { reviewNotes } from '../../report/review/records.ts';
import { reviewSentence, scoreLines } from '../../report/review/wording.ts';
import { parsePlanFile } from '../../study/saved/plan-file.ts';
import { defineDataCommand, type CommandRun } from '../data-command.ts';
import { rankingInput } from '../network-input.ts';
import type { Output } from '../output.ts';
import { reviewOutput } from '../review-output.ts';
import type { Terminal } from '../terminal.ts';

async function review(run: CommandRun): Promise<Output> {
  const path = run.flags.against!;
  const text = await readFile(path, 'utf8').catch((error: NodeJS.ErrnoException) => {
    const cause =
      error.code === 'ENOENT' ? 'There is no such file. Make one with plan --save.' : messageOf(error);
    throw new HeadroomError('input', `Cannot read ${path}. ${cause}`);
  });
  const saved = parsePlanFile(text, path);
  const opened = await run.open(saved.study);
  const input = await rankingInput(run, opened);
  const review = await reviewPlan(input, saved, opened.typed, run);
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
  defineDataCommand(command, 'capacity', terminal, review);
}
