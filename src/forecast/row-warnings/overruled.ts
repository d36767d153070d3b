// Rows that a later one of the same scope leaves with nothing to say.

import { foldName } from '../../common/names.ts';
import { toPercent } from '../../common/percent.ts';
import { formatNumber } from '../../common/text.ts';
import type { LimitRule } from '../../kpi/limits.ts';
import { formatTime } from '../../series/time.ts';
import { describeAdjustments } from '../adjustment-text.ts';
import { BASE_SCENARIO, type Scope } from '../assumptions.ts';
import { withScope, type Run } from './run.ts';

/** One thing that a row sets. */
interface Setting extends Scope {
  /** The same for settings of one scope that exclude each other. */
  slot: string;
  phrase: string;
}

/** A repeat of the same value loses nothing, so it is let be. */
function overruledRows(rows: readonly Setting[][]): string[] {
  const keyOf = ({ target, kpi, slot }: Setting): string => JSON.stringify([target || '', kpi || '', slot]);
  const last = new Map(rows.flat().map((setting) => [keyOf(setting), setting]));
  return rows.flatMap((settings) => {
    const holding = settings.map((setting) => last.get(keyOf(setting))!);
    const lost = settings.findIndex(({ phrase }, i) => phrase !== holding[i].phrase);
    if (lost < 0 || settings.some((setting) => holding.includes(setting))) return [];
    return `${withScope(settings[lost].phrase, settings[lost])} changes nothing: a later row overrules it (${holding[lost].phrase}).`;
  });
}

function settingsOfLimit({ target, kpi, limit, threshold, direction, from }: LimitRule): Setting[] {
  const date = from === undefined ? '' : ` from ${formatTime(from)}`;
  return [
    limit !== undefined && { slot: `limit${date}`, phrase: `Limit ${formatNumber(limit)}${date}` },
    threshold !== undefined && { slot: 'threshold', phrase: `Threshold ${formatNumber(threshold)}%` },
    direction !== undefined && { slot: 'direction', phrase: `Bad when ${direction}` },
  ].flatMap((setting) => (setting ? { ...setting, target, kpi } : []));
}

export function overruledWarnings({ network, assumptions }: Run): string[] {
  const { adjustments, growthTargets, historyStarts } = assumptions;
  return overruledRows([
    ...network.limits.map(settingsOfLimit),
    ...adjustments.flatMap((rule) =>
      (['growth', 'slopeFrom'] as const).map((kind) =>
        describeAdjustments({ [kind]: rule.adjustments[kind] }).map((phrase) => ({
          ...rule,
          slot: `${kind} ${foldName(rule.scenario ?? '') || BASE_SCENARIO}`,
          phrase,
        })),
      ),
    ),
    ...growthTargets.map((rule) => [
      { ...rule, slot: 'target', phrase: `Growth target ${formatNumber(toPercent(rule.perYear))}% a year` },
    ]),
    ...historyStarts.map((rule) => [
      { ...rule, slot: 'start', phrase: `History start ${formatTime(rule.from)}` },
    ]),
  ]);
}
