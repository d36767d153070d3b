import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { Command } from 'commander';
import { HeadroomError } from '../common/errors.ts';
import { counted } from '../common/text.ts';
import type { Source } from '../import/source.ts';
import { describeTables, type ReadResult } from '../import/summary.ts';
import type { JobContext } from '../jobs/job.ts';
import { readData } from '../jobs/read-data.ts';
import { openStudy, type OpenStudy } from '../node/open-study.ts';
import { originOf, type Origin } from '../report/origin.ts';
import type { Skipped } from '../series/dataset.ts';
import { describeSkipped } from '../series/skip.ts';
import { whole } from '../study/kinds.ts';
import type { Reading } from '../study/requests.ts';
import type { Question, StudyPart } from '../study/study.ts';
import { addFlags, blameFlag, parserOf } from './flags.ts';
import { createNodePool } from './node-pool.ts';
import { checkOutputPath } from './output-file.ts';
import { formatOf, writeOutput, type Output } from './output.ts';
import type { Terminal } from './terminal.ts';
import { collectAfterReading } from './v8-tuning.ts';

const MOST_WORKERS = 64;
const DEFAULT_WORKERS = Math.min(8, availableParallelism());

/** By the code of the error that the flag mends. */
const REMEDIES = new Map([
  ['date-order', 'Add --date-order dmy or --date-order mdy.'],
  ['decimal', 'Add --decimal point or --decimal comma.'],
  ['step', 'Add --step, as in --step hour.'],
  ['mixed-steps', 'To keep one of them, add --step, as in --step day.'],
]);

/** The flags that are no part of a study. */
interface FileFlags {
  workers?: number;
  out?: string;
  settings?: string;
  save?: string;
  against?: string;
}

/** What a command's work gets. */
export interface CommandRun extends JobContext {
  flags: FileFlags;
  /** Every file that the command reads. */
  inputs: string[];
  terminal: Terminal;
  /** `saved` is the study of a plan that is being reviewed. */
  open(saved?: StudyPart): Promise<OpenStudy>;
  noteSkipped(skipped: readonly Skipped[]): void;
}

async function readAloud(
  sources: readonly Source[],
  reading: Reading,
  terminal: Terminal,
): Promise<ReadResult> {
  try {
    const result = await readData(sources, reading, (share) =>
      terminal.showProgress({ stage: 'Reading', share }),
    );
    for (const { level, text } of result.summary.notes)
      terminal.note(level === 'warning' ? `warning: ${text}` : text);
    await setImmediate();
    collectAfterReading();
    return result;
  } catch (error) {
    if (!(error instanceof HeadroomError) || !REMEDIES.has(error.code ?? '')) throw error;
    throw new HeadroomError(error.kind, `${error.message} ${REMEDIES.get(error.code!)}`, error.code);
  }
}

/** Gives a command its input argument and the flags of its question, and writes its output. */
export function defineDataCommand(
  command: Command,
  question: Question,
  terminal: Terminal,
  work: (run: CommandRun) => Promise<Output>,
): void {
  const typedFlags = addFlags(command, question);
  command
    .argument('<input...>', 'OSS exports (.csv, .txt, .xlsx, .xml), or folders and archives of them')
    .option('--settings <workbook>', "use this .xlsx file's Settings sheet, and the choices made in its pane")
    .option(
      '--workers <n>',
      'how many threads compute (default: one a core, up to 8)',
      parserOf(whole(1, MOST_WORKERS)),
    )
    .option('--out <file>', 'a .xlsx, .csv or .json file (default: CSV on standard output)')
    .action(async (paths: string[], flags: FileFlags & { pack?: string; attributes?: string[] }) => {
      // What is read first is what the sheets say they were made from.
      let origin: Origin | undefined;
      const open: CommandRun['open'] = (saved) =>
        openStudy({
          ...{ question, paths, saved, blame: blameFlag },
          options: { ...typedFlags(), settings: flags.settings },
          async readData(sources, reading) {
            const result = await readAloud(sources, reading, terminal);
            // `read` tells this with all else that it has understood.
            if (question !== 'read')
              for (const line of describeTables(result.summary)) terminal.note(line.join(': '));
            origin ??= originOf(result);
            return result;
          },
        });
      const inputs = [
        ...paths,
        flags.settings,
        flags.pack,
        flags.against,
        ...(flags.attributes ?? []),
      ].filter((path) => path !== undefined);
      if (flags.out !== undefined) {
        formatOf(flags.out);
        await checkOutputPath('--out', flags.out, inputs);
      }
      const pool = createNodePool(flags.workers ?? DEFAULT_WORKERS);
      const bugs: string[] = [];
      try {
        const output = await work({
          pool,
          onProgress: terminal.showProgress,
          inputs,
          flags,
          terminal,
          open,
          noteSkipped(skipped) {
            for (const each of skipped) {
              terminal.note(`${each.bug ? 'Failed' : 'Skipped'} ${describeSkipped(each)}`);
              if (each.bug) bugs.push(each.bug);
            }
          },
        });
        await writeOutput(output, flags.out, terminal.out, origin);
        if (flags.out !== undefined) terminal.note(`Wrote ${flags.out}`);
      } catch (error) {
        // With every series lost to a bug, that is the cause, and not the lack of results.
        if (bugs.length === 0 || !(error instanceof HeadroomError)) throw error;
        terminal.note(`error: ${error.message}`);
      } finally {
        terminal.clearProgress();
        pool.close();
      }
      if (bugs.length > 0)
        throw new HeadroomError(
          'bug',
          `${counted(bugs.length, 'series', 'series')} met a bug in Headroom. Please report this:\n${bugs[0]}`,
        );
    });
}
