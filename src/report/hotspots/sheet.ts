import type { Ranking } from '../../hotspots/ranking.ts';
import type { HotspotResult } from '../../hotspots/result.ts';
import type { Report, Sheet, SheetItem } from '../report.ts';
import { mainTable } from '../table.ts';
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

const LIST_NAMES: Record<Ranking['target'], string> = { be: 'Ahead', become: 'Emerging' };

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

function rankingSheet(result: HotspotResult, ranking: Ranking): Omit<Sheet, 'name'> {
  const { notes, lastDayLooksShort } = result;
  const warnings: SheetItem[] =
    notes.length > 0 ? [{ kind: 'text', title: 'About the data', lines: notes }] : [];
  return {
    title: 'Hot spots',
    subtitle: `${headline(result)}${lastDayLooksShort ? ' The last day looks cut short.' : ''} Ranked by ${ranking.model}.`,
    items: [...warnings, mainTable('Ranking', rankingTable(result, ranking)), ...leftOutTables(result)],
  };
}

/** A sheet for each ranked list, then the heat map, how the lists were made, and how hot spots have behaved. */
export function hotSpotsReport(result: HotspotResult): Report {
  const { study, rankings } = result;
  const [first, ...others] = rankings;
  const partNamed = (name: string): Pick<Sheet, 'name' | 'partOf'> => ({
    name: `${HOT_SPOTS_SHEET} ${name}`,
    partOf: HOT_SPOTS_SHEET,
  });
  const part = (name: string, items: SheetItem[]): Sheet => ({
    ...partNamed(name),
    title: `Hot spots: ${name.toLowerCase()}`,
    subtitle: headline(result),
    items,
  });
  return [
    { name: HOT_SPOTS_SHEET, ...rankingSheet(result, first) },
    ...others.map((ranking) => ({
      ...partNamed(LIST_NAMES[ranking.target]),
      ...rankingSheet(result, ranking),
    })),
    part('Map', [heatMapTable(result, first)]),
    part('Backtests', [
      ...rankings.flatMap((ranking) => modelItems(result, ranking)),
      { kind: 'text', title: 'Reading a backtest', lines: [BACKTEST_GUIDE] },
      rulesUsedTable(study),
      ...fillingTables(result),
    ]),
    part('Dynamics', [hotSectorsChart(result), ...dynamicsTables(result)]),
  ];
}
