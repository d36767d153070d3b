import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { HeadroomError } from '../common/errors.ts';
import { counted } from '../common/text.ts';
import type { Source } from '../import/source.ts';
import type { ReadResult } from '../import/summary.ts';
import type { JobContext } from '../jobs/job.ts';
import { originOf, type Origin } from '../report/origin.ts';
import type { Skipped } from '../series/dataset.ts';
import { describeSkipped } from '../series/skip.ts';
import { repeated, wholeNumber } from './arguments.ts';
import { addInputOptions, readInput, type InputFlags } from './input.ts';
import { createNodePool } from './node-pool.ts';
import { checkOutputPath } from './output-file.ts';
import { formatOf, writeOutput, type Output } from './output.ts';
import type { Terminal } from './terminal.ts';

const MOST_WORKERS = 64;
const DEFAULT_WORKERS = Math.min(8, availableParallelism());

export interface DataFlags extends InputFlags {
  kpi?: string[];
  element?: string[];
  workers?: number;
  out?: string;
}

/** What a command's work gets. */
export interface CommandRun<Flags> extends JobContext {
  inputs: string[];
  flags: Flags & DataFlags;
  terminal: Terminal;
  /** By default all the inputs. What is read first is what the sheets say they were made from. */
  read(sources?: readonly (string | Source)[], flags?: InputFlags): Promise<ReadResult>;
  noteSkipped(skipped: readonly Skipped[]): void;
}

export function filesRead(
  inputs: string[],
  flags: DataFlags & { settings?: string; pack?: string; against?: string },
): string[] {
  return [...inputs, flags.settings, flags.pack, flags.against].filter((path) => path !== undefined);
}

/** Gives a command the input argument and the flags that all commands on data share, and writes its output. */
export function defineDataCommand<Flags>(
  command: Command,
  terminal: Terminal,
  work: (run: CommandRun<Flags>) => Promise<Output>,
): void {
  command
    .argument('<input...>', 'OSS exports (.csv, .txt, .xlsx, .xml), or folders and archives of them')
    .option('--kpi <name>', 'only this KPI (repeatable; default all)', repeated(String))
    .option(
      '--element <name>',
      'only this element, or those of a parent or LEVEL=NAME (repeatable)',
      repeated(String),
    );
  addInputOptions(command);
  command
    .option(
      '--workers <n>',
      'how many threads compute (default: one a core, up to 8)',
      wholeNumber(1, MOST_WORKERS),
    )
    .option('--out <file>', 'a .xlsx, .csv or .json file (default: CSV on standard output)')
    .action(async (inputs: string[], flags: Flags & DataFlags) => {
      let origin: Origin | undefined;
      const read: CommandRun<Flags>['read'] = async (sources = inputs, readFlags = flags) => {
        const result = await readInput(sources, readFlags, terminal);
        origin ??= originOf(result);
        return result;
      };
      if (flags.out !== undefined) {
        formatOf(flags.out);
        await checkOutputPath('--out', flags.out, filesRead(inputs, flags));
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
          read,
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
