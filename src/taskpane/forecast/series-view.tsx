import { Body1 } from '@fluentui/react-components';
import { Fragment, useMemo, type ReactElement } from 'react';
import type { AdjustedForecast } from '../../forecast/adjusted.ts';
import type { SeriesForecast } from '../../forecast/result.ts';
import {
  describeFill,
  describeHeldBack,
  describePattern,
  modelTable,
} from '../../report/forecast/explain.ts';
import { parameterTable } from '../../report/forecast/method-sheet.ts';
import { timelineOf } from '../../report/forecast/timeline.ts';
import { describeGrowth } from '../../report/growth.ts';
import type { Chart } from '../../report/report.ts';
import { ChartView } from '../components/chart-view.tsx';
import { Checks } from '../components/checks.tsx';
import { Fold, Folds, Hint, Stack } from '../components/layout.tsx';
import { Notice } from '../components/notice.tsx';
import { TableView } from '../components/table-view.tsx';
import type { NetworkSource } from '../network/load-network.ts';
import { AdjustControls } from './adjust-controls.tsx';
import { DiagnosticsView } from './diagnostics-view.tsx';
import { Figures } from './figures.tsx';
import { LevelShifts } from './level-shifts.tsx';
import { useLiveForecast } from './use-live-forecast.ts';

interface SeriesViewProps {
  result: SeriesForecast;
  source: NetworkSource;
  sheet: string;
  onRefit(): void;
}

/** A load in percent is its own fill factor, so its threshold goes on the one chart. */
function chartsOf(adjusted: AdjustedForecast): Chart[] {
  const [chart, fillChart] = timelineOf([adjusted]).charts[0];
  if (!adjusted.capacity?.limits.every((limit) => limit === 100)) return [chart, fillChart];
  return [
    { ...chart, series: [...chart.series, ...fillChart.series.filter(({ role }) => role === 'threshold')] },
  ];
}

/** One series' forecast, and the controls that move it. */
export function SeriesView({ result, source, sheet, onRefit }: SeriesViewProps): ReactElement {
  const live = useLiveForecast(result, source);
  const { adjusted } = live;
  const [chart, fillChart] = useMemo(() => chartsOf(adjusted), [adjusted]);
  const heldBack = describeHeldBack(adjusted);
  return (
    <Stack>
      <Body1>{[describeFill(adjusted), describeGrowth(adjusted.growth)].filter(Boolean).join(' ')}</Body1>
      <ChartView chart={chart} />
      <Checks checks={adjusted.checks} />
      <AdjustControls live={live} />
      {live.problem && <Notice intent="error">{live.problem}</Notice>}
      {heldBack && <Notice intent="info">{heldBack}</Notice>}
      {fillChart && <ChartView chart={fillChart} height={150} />}
      <LevelShifts result={result} onRefit={onRefit} />
      <Figures mape={result.fit.mape} aic={result.fit.aic} heldOutWape={result.heldOut?.wape} />
      {adjusted.notes.length > 0 && <Hint>{adjusted.notes.join(' ')}</Hint>}
      <Folds>
        <Fold title="What was chosen, and why">
          <Hint>{describePattern(result)}</Hint>
          {result.tables.map((table) => (
            <Fragment key={table.title}>
              <Hint>{table.reading}</Hint>
              <TableView table={modelTable(table)} />
            </Fragment>
          ))}
          <TableView table={parameterTable(adjusted)} />
        </Fold>
        <Fold title="Diagnostics">
          <DiagnosticsView result={result} sheet={sheet} />
        </Fold>
      </Folds>
    </Stack>
  );
}
