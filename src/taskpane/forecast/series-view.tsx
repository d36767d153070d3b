import { Body1, makeStyles, tokens } from '@fluentui/react-components';
import { Fragment, useMemo, type ReactElement } from 'react';
import { formatNumber } from '../../common/text.ts';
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
import { formatValue } from '../../report/format.ts';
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
import { LevelShifts } from './level-shifts.tsx';
import { useLiveForecast } from './use-live-forecast.ts';

const useStyles = makeStyles({
  figures: { display: 'flex', justifyContent: 'space-between', gap: '8px', margin: 0 },
  name: { fontSize: tokens.fontSizeBase200, color: tokens.colorNeutralForeground3 },
  value: { margin: 0, fontWeight: tokens.fontWeightSemibold },
});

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
  const styles = useStyles();
  const live = useLiveForecast(result, source);
  const { adjusted } = live;
  const [chart, fillChart] = useMemo(() => chartsOf(adjusted), [adjusted]);
  const percent = (value: number | undefined): string => formatValue(value ?? null, 'percent') || 'none';
  const figures = [
    ['MAPE', percent(result.fit.mape)],
    ['AIC', Number.isFinite(result.fit.aic) ? formatNumber(Math.round(result.fit.aic)) : 'none'],
    ['Held-out WAPE', percent(result.heldOut?.wape)],
  ];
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
      <dl className={styles.figures}>
        {figures.map(([name, value]) => (
          <div key={name}>
            <dt className={styles.name}>{name}</dt>
            <dd className={styles.value}>{value}</dd>
          </div>
        ))}
      </dl>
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
