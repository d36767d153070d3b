import { Option, type Command } from 'commander';
import { checkRequest } from '../forecast/check-request.ts';
import type { FitChoices } from '../forecast/element/order.ts';
import { findMethod, METHODS } from '../forecast/methods.ts';
import { parseOrder, parseSeasons, settingValueOf } from '../forecast/request-text.ts';
import type { OutlierOptions } from '../forecast/request.ts';
import { assignment, parsed, positiveNumber, repeated, wholeNumber } from './arguments.ts';

/** How each series is cleaned and fitted. */
export interface FitFlags {
  method: string;
  season?: number[];
  order?: number[];
  set?: [string, string][];
  outliers: OutlierOptions['filter'];
  outlierWindow?: number;
  outlierSigmas?: number;
  seed?: number;
}

export function addFitOptions(command: Command): Command {
  return command
    .option('--method <id>', METHODS.map(({ id }) => id).join(', '), METHODS[0].id)
    .option('--season <steps>', 'such as 7, 24,168 or none (default: detected)', parsed(parseSeasons))
    .option('--order <p,d,q[,P,D,Q]>', 'for the ARMA family (default: chosen)', parsed(parseOrder))
    .option('--set <name=value>', "one of the method's settings (repeatable)", repeated(assignment))
    .addOption(
      new Option('--outliers <filter>', 'how to clean')
        .choices(['robust', 'window', 'off'])
        .default('robust'),
    )
    .option('--outlier-window <k>', 'how many points the window filter looks back', wholeNumber(2))
    .option('--outlier-sigmas <s>', "the window filter's limit, in standard deviations", positiveNumber)
    .option('--seed <n>', 'for the neural methods and the simulated futures', wholeNumber(0, 2 ** 31 - 1));
}

/** Throws a usage error for a wrong choice, so call it before a long read. */
export function fitChoicesOf(flags: FitFlags): FitChoices {
  const method = findMethod(flags.method);
  const choices = {
    method: method.id,
    seasons: flags.season,
    order: flags.order,
    settings:
      flags.set &&
      Object.fromEntries(flags.set.map(([key, text]) => [key, settingValueOf(method, key, text)])),
    outliers: { filter: flags.outliers, window: flags.outlierWindow, sigmas: flags.outlierSigmas },
    seed: flags.seed,
  };
  checkRequest({ ...choices, horizon: 1 });
  return choices;
}
