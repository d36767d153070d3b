// A saved plan stands where a Settings sheet would: flags count as the last rows of its tables.

import type { Assumptions } from '../forecast/assumptions.ts';
import type { FitChoices } from '../forecast/element/order.ts';
import type { KpiSetup } from '../kpi/prepare-network.ts';
import type { SavedPlan } from '../plans/saved/saved-plan.ts';
import type { CommandRun } from './data-command.ts';
import { readRankingInput, type RankingFlags, type RankingInput } from './ranking-flags.ts';
import { settingsSheetOf } from './settings-file.ts';

export interface ReviewFlags extends RankingFlags {
  against: string;
}

/** Offsets add up, so those for the whole network make way when `--level-offset` gives others. */
function joined(saved: Assumptions, given: Assumptions, { levelOffset }: Partial<ReviewFlags>): Assumptions {
  const adjustments = saved.adjustments.map((rule) =>
    levelOffset && !(rule.target ?? rule.kpi ?? rule.scenario)
      ? { adjustments: { ...rule.adjustments, offsets: undefined } }
      : rule,
  );
  const tables = Object.entries({ ...saved, adjustments });
  return Object.fromEntries(
    tables.map(([name, rows]) => [name, [...rows, ...given[name as keyof Assumptions]]]),
  ) as Record<keyof Assumptions, never[]>;
}

/** Another method does not get the saved one's order and settings. */
function fitFlagsOf(
  { method, order, settings, outliers }: Partial<FitChoices>,
  given: Partial<ReviewFlags>,
): Partial<ReviewFlags> {
  const isSameMethod = (given.method ?? method) === method;
  return {
    method: method ?? 'auto',
    order: isSameMethod && order ? [...order] : undefined,
    set:
      isSameMethod && settings
        ? Object.entries(settings).map(([name, value]) => [name, String(value)])
        : undefined,
    outliers: outliers?.filter ?? 'robust',
    outlierWindow: outliers?.window,
    outlierSigmas: outliers?.sigmas,
  };
}

/** `given` are the flags that were typed. With `--settings`, the sheet's tables replace the saved ones. */
export async function readReviewInput(
  run: CommandRun<ReviewFlags>,
  saved: SavedPlan,
  given: Partial<ReviewFlags>,
): Promise<RankingInput> {
  const { columns, meanings, ...reading } = saved.reading;
  const flags = {
    ...run.flags,
    ...reading,
    column: columns,
    meanings,
    ...fitFlagsOf(saved.choices, given),
    ...given,
  };
  const hasSheet = flags.settings !== undefined;
  const { pack, ...tables } = saved.setup;
  const setup: Partial<KpiSetup> = {
    ...(hasSheet ? { periodSeconds: tables.periodSeconds } : tables),
    ...(given.pack === undefined && { pack }),
  };
  const input = await readRankingInput({ ...run, flags }, await settingsSheetOf(flags), setup);
  const { request } = input;
  const assumptions = hasSheet ? request.assumptions : joined(saved.assumptions, request.assumptions, given);
  return { ...input, request: { ...request, assumptions, learn: request.learn ?? saved.choices.learn } };
}
