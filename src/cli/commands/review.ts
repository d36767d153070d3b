import { readFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { HeadroomError, messageOf } from '../../common/errors.ts';
import { reviewPlan } from '../../jobs/review-job.ts';
import { parsePlanFile } from '../../plans/saved/plan-file.ts';
import type { SavedPlan } from '../../plans/saved/saved-plan.ts';
import { csvRecord, jsonRecord, reviewNotes, scoreRecord } from '../../report/review/records.ts';
import { reviewReport } from '../../report/review/review-sheet.ts';
import { reviewSentence, scoreLines } from '../../report/review/wording.ts';
import { changesOf, savedSpendingOf } from '../../report/start/overview.ts';
import { formatDate } from '../../series/time.ts';
import { defineDataCommand, type CommandRun } from '../data-command.ts';
import { withManagerPage } from '../manager-page.ts';
import type { Output } from '../output.ts';
import { addRankingOptions } from '../ranking-flags.ts';
import { readReviewInput, type ReviewFlags } from '../review-flags.ts';
import type { Terminal } from '../terminal.ts';
import { csvText, jsonText } from '../text-formats.ts';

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
  const { rows, ranking, scores } = review;
  reviewNotes(review).forEach(run.terminal.note);
  run.noteSkipped(ranking.skipped);
  [reviewSentence(review), ...scoreLines(review)].forEach(run.terminal.note);
  const [savedTo, dataTo] = [saved.dataEnd, ranking.model.dataEnd].map((end) => formatDate(end - 1));
  return {
    csv: () => csvText(Object.keys(csvRecord(rows[0])), [rows.map((row) => Object.values(csvRecord(row)))]),
    json: () =>
      jsonText('changes', [rows.map(jsonRecord)], () => ({
        savedTo,
        dataTo,
        scores: scores.map(scoreRecord),
        skipped: ranking.skipped,
        notes: reviewNotes(review),
      })),
    xlsx: async (place) => {
      const overview = { spending: savedSpendingOf(saved), changes: changesOf(review) };
      return (await withManagerPage(reviewReport(review), overview, ranking, input, run)).map(place);
    },
  };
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
