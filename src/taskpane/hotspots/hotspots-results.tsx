import { Body1Strong, Tab, TabList } from '@fluentui/react-components';
import { Fragment, useMemo, useState, type ReactElement } from 'react';
import { counted } from '../../common/text.ts';
import type { EarlyRanking } from '../../hotspots/early-ranking.ts';
import { describePattern, weekPattern } from '../../hotspots/patterns.ts';
import type { Ranking } from '../../hotspots/ranking.ts';
import type { HotspotResult } from '../../hotspots/result.ts';
import type { Sector } from '../../hotspots/sector.ts';
import type { Study } from '../../hotspots/study.ts';
import type { Target } from '../../hotspots/targets.ts';
import {
  BACKTEST_GUIDE,
  backtestTables,
  comparisonTables,
  importanceTables,
  reliabilityTables,
} from '../../report/hotspots/backtest-tables.ts';
import { SECTOR_COLUMNS } from '../../report/hotspots/columns.ts';
import { fillingTables, leftOutTables } from '../../report/hotspots/data-tables.ts';
import { dynamicsTables, hotSectorsChart } from '../../report/hotspots/dynamics-tables.ts';
import {
  brokenRules,
  calibrationSentence,
  isHotNow,
  modelSentence,
  rankingTitle,
  TARGET_NAMES,
} from '../../report/hotspots/wording.ts';
import type { Table } from '../../report/report.ts';
import { ChartView } from '../components/chart-view.tsx';
import { Fold, Folds, Group, Hint } from '../components/layout.tsx';
import { Notice } from '../components/notice.tsx';
import { RankedList, type RankedRow } from '../components/ranked-list.tsx';
import { TableView } from '../components/table-view.tsx';
import { useSelectedRow } from '../session/hooks.ts';
import { SectorDays } from './sector-days.tsx';

function Tables({ tables }: { tables: Table[] }): ReactElement[] {
  return tables.map((table) => (
    <Fragment key={table.title}>
      <Body1Strong>{table.title}</Body1Strong>
      <TableView table={table} />
    </Fragment>
  ));
}

function stateOf(sector: Sector, study: Study): string {
  const pattern = weekPattern(sector, study);
  const parts = [
    isHotNow(sector, study) ? 'Hot now' : 'Not hot now',
    pattern !== 0 && `Usually hot: ${describePattern(pattern)}`,
    `Breaks: ${brokenRules(sector, study)}`,
  ];
  return parts.filter(Boolean).join(' · ');
}

function RankingList({ result, ranking }: { result: HotspotResult; ranking: Ranking }): ReactElement {
  const { study, sectors } = result;
  const { order, scores, probabilities, target } = ranking;
  const places = useMemo(() => [...order.keys()], [order]);
  const [chosenSector, setChosenSector] = useState(-1);
  const { element } = SECTOR_COLUMNS.read(useSelectedRow('hotspots'));
  const selected = element === undefined ? undefined : sectors.findIndex(({ name }) => name === element);
  const chosen = Math.max(0, order.indexOf(selected ?? chosenSector));

  function rowOf(place: number): RankedRow {
    const sector = sectors[order[place]];
    const probability = probabilities?.[place];
    return {
      title: sector.name,
      status:
        probability === undefined
          ? `Score ${scores[place].toFixed(2)}`
          : `${Math.round(100 * probability)}% likely`,
      tone: (probability ?? 0) > 0.5 ? 'bad' : 'muted',
      detail: stateOf(sector, study),
    };
  }

  return (
    <Group title={rankingTitle(study, target)}>
      <RankedList
        label={TARGET_NAMES[target]}
        items={places}
        rowOf={rowOf}
        chosen={chosen}
        onChoose={(place) => setChosenSector(order[place])}
      >
        <SectorDays sector={sectors[order[chosen]]} study={study} />
      </RankedList>
    </Group>
  );
}

export function EarlyResults({ ranking: { study, sectors } }: { ranking: EarlyRanking }): ReactElement {
  const rowOf = (sector: Sector): RankedRow => ({
    title: sector.name,
    status: isHotNow(sector, study) ? 'Hot now' : 'Not hot now',
    tone: isHotNow(sector, study) ? 'bad' : 'muted',
    detail: `Breaks: ${brokenRules(sector, study)}`,
  });
  return (
    <Group title="Worst so far">
      <Hint>By the recent days alone. The forecast replaces this list.</Hint>
      <RankedList
        label="Sectors so far"
        items={sectors}
        rowOf={rowOf}
        chosen={undefined}
        onChoose={() => {}}
      />
    </Group>
  );
}

export function HotspotsResults({ result }: { result: HotspotResult }): ReactElement {
  const { study, rankings, notes, leftOut, comparisons } = result;
  const [target, setTarget] = useState<Target>('be');
  const ranking = rankings.find((each) => each.target === target)!;
  const chart = useMemo(() => hotSectorsChart(result), [result]);
  const missingData = useMemo(() => [...fillingTables(result), ...leftOutTables(result)], [result]);
  return (
    <>
      {notes.length > 0 && <Notice intent="warning">{notes.join(' ')}</Notice>}
      <TabList
        size="small"
        aria-label="Ranking"
        selectedValue={target}
        onTabSelect={(_, { value }) => setTarget(value as Target)}
      >
        {rankings.map((each) => (
          <Tab key={each.target} value={each.target}>
            {TARGET_NAMES[each.target]}
          </Tab>
        ))}
      </TabList>
      <RankingList key={target} result={result} ranking={ranking} />
      <Folds>
        <Fold title="Backtest">
          <Hint>{modelSentence(ranking, study)}</Hint>
          <Hint>{calibrationSentence(ranking)}</Hint>
          <Tables
            tables={[
              ...backtestTables(ranking),
              ...reliabilityTables(ranking),
              ...comparisonTables(comparisons, ranking),
            ]}
          />
          <Hint>
            {ranking.backtest
              ? BACKTEST_GUIDE
              : 'There is no past day with a known outcome and a sector to find.'}
          </Hint>
        </Fold>
        {ranking.importance && (
          <Fold title="What the models go by">
            <Tables tables={importanceTables(ranking, study)} />
          </Fold>
        )}
        <Fold title="Dynamics">
          <ChartView chart={chart} />
          <Tables tables={dynamicsTables(result)} />
        </Fold>
        {missingData.length > 0 && (
          <Fold
            title={
              leftOut.length > 0
                ? `Missing data (${counted(leftOut.length, 'sector')} left out)`
                : 'Missing data'
            }
          >
            <Tables tables={missingData} />
          </Fold>
        )}
      </Folds>
    </>
  );
}
