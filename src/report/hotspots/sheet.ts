import type { Ranking } from '../../hotspots/ranking.ts';
import type { HotspotResult } from '../../hotspots/result.ts';
import type { Sheet, SheetItem } from '../report.ts';
import {
  BACKTEST_GUIDE,
  backtestTables,
  comparisonTables,
  importanceTables,
  reliabilityTables,
} from './backtest-tables.ts';
import { fillingTables, leftOutTables, rulesUsedTable } from './data-tables.ts';
import { dynamicsTables, hotSectorsChart } from './dynamics-tables.ts';
import { heatMapTable, rankingTable } from './ranking-tables.ts';
import { calibrationSentence, headline, modelSentence, TARGET_NAMES } from './wording.ts';

export const HOT_SPOTS_SHEET = 'Hot Spots';

function modelItems(result: HotspotResult, ranking: Ranking): SheetItem[] {
  const lines = [modelSentence(ranking, result.study), calibrationSentence(ranking)];
  return [
    { kind: 'text', title: TARGET_NAMES[ranking.target], lines },
    ...backtestTables(ranking),
    ...importanceTables(ranking, result.study),
    ...reliabilityTables(ranking),
    ...comparisonTables(result.comparisons, ranking),
  ];
}

function subtitleOf(result: HotspotResult): string {
  const models = [...new Set(result.rankings.map(({ model }) => model))].join(' and ');
  const warning = result.notes.length > 0 ? 'notes on the data, ' : '';
  const doubt = result.lastDayLooksShort ? ' The last day looks cut short.' : '';
  return `${headline(result)}${doubt} Ranked by ${models}. To the right: ${warning}backtests, a heat map and dynamics.`;
}

/** From the left: the ranked lists, how they were made, the heat map, and how hot spots have behaved. */
export function hotSpotsSheet(result: HotspotResult): Sheet {
  const { study, rankings, notes } = result;
  const warnings: SheetItem[] =
    notes.length > 0 ? [{ kind: 'text', title: 'About the data', lines: notes }] : [];
  return {
    name: HOT_SPOTS_SHEET,
    title: 'Hot spots',
    subtitle: subtitleOf(result),
    lanes: [
      ...rankings.map((ranking) => [rankingTable(result, ranking)]),
      [
        ...warnings,
        ...rankings.flatMap((ranking) => modelItems(result, ranking)),
        { kind: 'text', title: 'Reading a backtest', lines: [BACKTEST_GUIDE] },
        rulesUsedTable(study),
        ...fillingTables(result),
      ],
      [heatMapTable(result, rankings[0])],
      [hotSectorsChart(result), ...dynamicsTables(result)],
      leftOutTables(result),
    ],
  };
}
