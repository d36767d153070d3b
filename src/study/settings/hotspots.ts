import { MODEL_IDS } from '../../hotspots/models.ts';
import { HOTSPOT_DEFAULTS, LONGEST_HORIZON, LONGEST_WINDOW } from '../../hotspots/request.ts';
import { parseRule } from '../../hotspots/rules.ts';
import { TARGETS } from '../../hotspots/targets.ts';
import { parseNumber, parsePercent } from '../../import/values/typed-number.ts';
import { number, oneOf, SWITCH, whole } from '../kinds.ts';
import { choice, rows } from '../setting.ts';
import { RULES_TABLE } from '../tables/hotspot-rules-table.ts';
import { SELECTION } from './reading.ts';

export const HOTSPOTS = {
  sectors: choice({ ...SELECTION.elements, label: 'Sectors' }),
  rules: rows({
    table: RULES_TABLE,
    flag: '--rule <kpi>value[:weight]>',
    help: "such as 'users>40' or 'cssr<98:2'",
    rowOf: parseRule,
    // Rules make one score together, so those that are given replace all the table's.
    keyOf: () => '',
    hasNumbers: true,
  }),
  proposeRules: choice({
    kind: SWITCH,
    label: 'Propose rules',
    default: false,
    flag: '--propose-rules',
    help: 'take the rules from the data, and print them',
  }),
  hotAbove: choice({
    kind: number(
      'a score of at least 0 and under 1, such as 0.5',
      (score) => score >= 0 && score < 1,
      (text) => parseNumber(text) ?? (parsePercent(text) ?? NaN) / 100,
    ),
    label: 'Hot above a score of',
    unset: `${HOTSPOT_DEFAULTS.hotAbove}, or as proposed`,
    flag: '--hot-above <score>',
    help: 'a sector is hot above this score',
  }),
  daysAhead: choice({
    kind: whole(1, LONGEST_HORIZON),
    label: 'Days ahead',
    default: HOTSPOT_DEFAULTS.horizon,
    flag: '--horizon <days>',
    help: 'how many days ahead',
  }),
  window: choice({
    kind: whole(1, LONGEST_WINDOW),
    label: 'Days the models look back',
    default: HOTSPOT_DEFAULTS.window,
    flag: '--window <days>',
    help: 'how many days the models look back',
  }),
  target: choice({
    kind: oneOf(TARGETS),
    label: 'Target',
    unset: 'be; in a .xlsx, both',
    flag: '--target <target>',
    help: 'what to rank by',
  }),
  model: choice({
    kind: oneOf(MODEL_IDS),
    label: 'Model',
    default: HOTSPOT_DEFAULTS.model,
    flag: '--model <id>',
    help: 'what ranks',
  }),
  compare: choice({
    kind: SWITCH,
    label: 'Also backtest other horizons and windows (ten times slower)',
    default: false,
    flag: '--compare',
    help: 'add backtests of other horizons and windows to a .xlsx or .json output',
  }),
};
