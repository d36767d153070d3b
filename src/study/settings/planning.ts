import * as z from 'zod/mini';
import { DEFAULT_LEAD_DAYS, LONGEST_RULE_DAYS } from '../../capacity/defaults.ts';
import { DEFAULT_RULE, parseCrossingRule, type CrossingRule } from '../../capacity/exhaustion.ts';
import { foldName } from '../../common/names.ts';
import { toPercent } from '../../common/percent.ts';
import { effectsText, parseBudget, parseUpgrade, parseWeight } from '../../plans/plan-text.ts';
import { DEFAULT_CHANCE } from '../../plans/plan.ts';
import { number, percentOf, whole, type Kind } from '../kinds.ts';
import { choice, rows } from '../setting.ts';
import { BUDGET_TABLE, UPGRADES_TABLE, WEIGHTS_TABLE } from '../tables/plan-tables.ts';

const RULE: Kind<CrossingRule> = {
  schema: z
    .object({ days: z.int(), of: z.int() })
    .check(z.refine(({ days, of }) => days >= 1 && days <= of && of <= LONGEST_RULE_DAYS)),
  expected: `whole days out of at most ${LONGEST_RULE_DAYS}, such as 3 of 7`,
  parse: parseCrossingRule,
  format: ({ days, of }) => `${days} of ${of}`,
};

const CHANCE: Kind<number> = {
  ...number(
    'a chance above 0% and at most 100%, such as 50%',
    (chance) => chance > 0 && chance <= 1,
    (text) => (percentOf(text) ?? NaN) / 100,
  ),
  format: (chance) => `${toPercent(chance)}%`,
};

export const RANKING = {
  horizon: choice({
    kind: whole(1),
    label: 'Horizon',
    unset: 'a year',
    flag: '--horizon <n>',
    help: 'days to look ahead; weeks or months for such data',
  }),
  daysOver: choice({
    kind: RULE,
    label: 'Days over',
    default: DEFAULT_RULE,
    flag: '--days-over <days/of>',
    help: 'how many days over make a resource run out',
  }),
  leadTime: choice({
    kind: whole(0),
    label: 'Lead time, days',
    default: DEFAULT_LEAD_DAYS,
    flag: '--lead-time <days>',
    help: 'from order to service',
  }),
};

export const PLANNING = {
  upgrades: rows({
    table: UPGRADES_TABLE,
    flag: '--upgrade <name:kpi=change:cost[:lead_days]>',
    help: 'what can be bought, such as carrier:prb=+100%:20000:60; a change may also be +200 or a new limit; add :after=NAME for what must come first, and @GROUP',
    rowOf(text) {
      const { effects, ...terms } = parseUpgrade(text);
      return { ...terms, effect: effectsText(effects) };
    },
    keyOf: ({ name, target = '' }) => foldName(`${name}@${target}`),
    hasNumbers: true,
  }),
  budget: rows({
    table: BUDGET_TABLE,
    flag: '--budget <amount/quarter>',
    help: 'such as 50000/quarter, or 80000@2025-Q3 for one quarter; with none, every need is met',
    rowOf: parseBudget,
    hasNumbers: true,
  }),
  weights: rows({
    table: WEIGHTS_TABLE,
    flag: '--weight <weight@element>',
    help: "how much an element's or a parent's days count under a budget, where others count 1",
    rowOf: parseWeight,
    hasNumbers: true,
  }),
  chance: choice({
    kind: CHANCE,
    label: 'Upgrade from a chance of',
    default: DEFAULT_CHANCE,
    flag: '--chance <share>',
    help: 'the chance of running out that calls for an upgrade',
  }),
};
