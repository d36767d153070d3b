import { counted } from '../../common/text.ts';
import type { ModelResult } from '../../hotspots/backtest.ts';
import { CANDIDATE_DESCRIPTIONS } from '../../hotspots/candidates.ts';
import { AUTO, CLASSIFIER_IDS, FOREST_IDS, isBaseline } from '../../hotspots/models.ts';
import type { Ranking } from '../../hotspots/ranking.ts';
import type { Comparison } from '../../hotspots/result.ts';
import type { Study } from '../../hotspots/study.ts';
import type { Table } from '../report.ts';
import { tableOf, type ColumnSpec } from '../table.ts';
import { TARGET_NAMES } from './wording.ts';

// Each function here gives no table where there is nothing to show.

export const BACKTEST_GUIDE =
  'Average precision is 1 when all the sectors that turned out hot were ranked first. Lift is against a random ' +
  'order, and gain against the best baseline. A drift p under 0.05 (Kolmogorov-Smirnov) means that a model did ' +
  'differently on the earlier and the later days.';

/** A few weeks of backtest support no more digits than this. */
function rounded(value: number | undefined, decimals: number): number | undefined {
  return value && Number(value.toFixed(decimals));
}

export function backtestTables({ backtest, target, model: used }: Ranking): Table[] {
  if (!backtest) return [];
  const scope = `${counted(backtest.days.length, 'day')}, ${counted(backtest.positives, 'case')}`;
  return [
    tableOf(`Backtest: ${TARGET_NAMES[target].toLowerCase()} (${scope})`, backtest.results, [
      [
        'Model',
        'text',
        ({ model }) => (model === used ? `${model} (used)` : model),
        ({ model }) => (model === used ? 'good' : undefined),
      ],
      ['Average precision', 'number', ({ precision }) => rounded(precision, 3)],
      ['Lift', 'number', ({ lift }) => rounded(lift, 1)],
      ['Gain', 'percent', ({ gain }) => gain],
      ['Drift p', 'number', ({ drift }) => rounded(drift?.pValue, 3)],
      ['What it is', 'text', ({ model }) => CANDIDATE_DESCRIPTIONS[model]],
    ]),
  ];
}

export function importanceTables({ importance, target }: Ranking, { frame }: Study): Table[] {
  if (!importance) return [];
  const overall = (source: number): number =>
    FOREST_IDS.reduce((total, model) => total + importance[model][source], 0) / FOREST_IDS.length;
  const names = [...frame.kpis, 'Past scores', 'Calendar'];
  const sources = [...names.keys()].sort((a, b) => overall(b) - overall(a));
  return [
    tableOf(`Importance: ${TARGET_NAMES[target].toLowerCase()}`, sources, [
      ['Input', 'text', (source) => names[source]],
      ...CLASSIFIER_IDS.toReversed().map((model): ColumnSpec<number> => [
        model,
        'percent',
        (source) => 100 * importance[model][source],
      ]),
    ]),
  ];
}

export function reliabilityTables({ calibration: { bands }, target }: Ranking): Table[] {
  if (bands.length === 0) return [];
  return [
    tableOf(`Calibration check: ${TARGET_NAMES[target].toLowerCase()}`, bands, [
      ['Chance given', 'text', ({ from, to }) => `${Math.round(100 * from)} to ${Math.round(100 * to)}%`],
      ['Forecasts', 'integer', ({ forecasts }) => forecasts],
      ['Expected', 'integer', ({ expected }) => Math.round(expected)],
      ['Came true', 'integer', ({ observed }) => observed],
    ]),
  ];
}

export function comparisonTables(
  comparisons: readonly Comparison[] | undefined,
  { target }: Ranking,
): Table[] {
  if (!comparisons) return [];
  const auto = ({ backtest }: Comparison): ModelResult | undefined =>
    backtest?.results.find(({ model }) => model === AUTO);
  const baseline = ({ backtest }: Comparison): ModelResult | undefined =>
    backtest?.results.filter(({ model }) => isBaseline(model)).sort((a, b) => b.precision - a.precision)[0];
  const rows = comparisons.filter((comparison) => comparison.target === target);
  return [
    tableOf(`Auto by horizon and window: ${TARGET_NAMES[target].toLowerCase()}`, rows, [
      ['Days ahead, days seen', 'text', ({ horizon, window }) => `h ${horizon}, w ${window}`],
      ['Average precision', 'number', (row) => rounded(auto(row)?.precision, 3)],
      ['Lift', 'number', (row) => rounded(auto(row)?.lift, 1)],
      ['Gain', 'percent', (row) => auto(row)?.gain],
      ['Days', 'integer', ({ backtest }) => backtest?.days.length ?? 0],
      ['Best baseline', 'text', (row) => baseline(row)?.model ?? 'Nothing to test on'],
    ]),
  ];
}
