import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { Command, CommanderError } from 'commander';
import { HeadroomError } from '../common/errors.ts';
import { addCapacityCommand } from './commands/capacity.ts';
import { addDeployCommand } from './commands/deploy.ts';
import { addForecastCommand } from './commands/forecast.ts';
import { addHotspotsCommand } from './commands/hotspots.ts';
import { addKpisCommand } from './commands/kpis.ts';
import { addPlanCommand } from './commands/plan.ts';
import { addReadCommand } from './commands/read.ts';
import { addReviewCommand } from './commands/review.ts';
import { addSampleCommand } from './commands/sample.ts';
import { addServeCommand } from './commands/serve.ts';
import { addSleepCommand } from './commands/sleep.ts';
import type { Terminal } from './terminal.ts';

const COMMANDS = [
  addReadCommand,
  addKpisCommand,
  addForecastCommand,
  addCapacityCommand,
  addPlanCommand,
  addReviewCommand,
  addHotspotsCommand,
  addSleepCommand,
  addSampleCommand,
  addServeCommand,
  addDeployCommand,
];

const EXIT = { success: 0, noResult: 1, wrongCall: 2, bug: 3 };

function packageVersion(): string {
  // This file is two folders below the package, both as source and once built.
  return JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version;
}

function exitCodeOf(error: unknown, terminal: Terminal): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.wrongCall;
  if (!(error instanceof HeadroomError)) {
    terminal.note(`error: This is a bug in Headroom. Please report it:\n${inspect(error)}`);
    return EXIT.bug;
  }
  terminal.note(`error: ${error.message}`);
  return error.kind === 'usage' ? EXIT.wrongCall : error.kind === 'bug' ? EXIT.bug : EXIT.noResult;
}

/** Runs one command line, and gives its exit code. */
export async function runProgram(args: readonly string[], terminal: Terminal): Promise<number> {
  const program = new Command('headroom')
    .description('Capacity forecasts for mobile networks, from OSS counter exports')
    .version(packageVersion())
    .exitOverride()
    .showHelpAfterError('Add --help to see what a command takes.')
    .configureOutput({
      writeOut: (text) => terminal.out.write(text),
      writeErr: (text) => terminal.note(text.trimEnd()),
    });
  for (const addCommand of COMMANDS) addCommand(program, terminal);
  const error = await program.parseAsync(args, { from: 'user' }).then(
    () => undefined,
    (thrown: unknown) => thrown,
  );
  const failure = await terminal.outFailure();
  if (!failure) return error === undefined ? EXIT.success : exitCodeOf(error, terminal);
  // The reader of a pipe, such as `head`, has all that it wants.
  if (failure.code === 'EPIPE') return EXIT.success;
  terminal.note(`error: Could not write to standard output (${failure.message}). Check the free space.`);
  return EXIT.noResult;
}
