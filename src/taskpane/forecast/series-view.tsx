import { makeStyles, tokens } from '@fluentui/react-components';
import { Fragment, useMemo, type ReactElement } from 'react';
import { describeAdjustments } from '../../forecast/adjustment-text.ts';
import type { SeriesForecast } from '../../forecast/result.ts';
import {
  describeFill,
  describeHeldBack,
  describeSeasons,
  formatGrowth,
  modelTable,
} from '../../report/forecast/explain.ts';
import { parameterTable } from '../../report/forecast/method-sheet.ts';
import { timelineOf } from '../../report/forecast/timeline.ts';
import { formatValue } from '../../report/format.ts';
import type { NetworkElement } from '../../series/dataset.ts';
import { describeStep } from '../../series/time.ts';
import { ChartView } from '../components/chart-view.tsx';
import { Fold, Folds, Hint, Stack } from '../components/layout.tsx';
import { Notice } from '../components/notice.tsx';
import { TableView } from '../components/table-view.tsx';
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
  element: NetworkElement;
  sheet: string;
  onRefit(): void;
}

/** One series' forecast, and the controls that move it. */
export function SeriesView({ result, element, sheet, onRefit }: SeriesViewProps): ReactElement {
  const styles = useStyles();
  const live = useLiveForecast(result, element);
  const { adjusted } = live;
  const [chart, fillChart] = useMemo(() => timelineOf([adjusted]).charts[0], [adjusted]);
  const figures = [
    [
      'Real mean growth',
      `${formatGrowth(adjusted.meanGrowth)}${Number.isNaN(adjusted.meanGrowth) ? '' : `/${describeStep(result.grid.step)}`}`,
    ],
    ['Overall growth', formatGrowth(adjusted.overallGrowth)],
    ['Held-out WAPE', formatValue(result.heldOut?.wape ?? null, 'percent') || 'none'],
  ];
  const adjustments = describeAdjustments(adjusted.adjustments);
  const heldBack = describeHeldBack(adjusted);
  return (
    <Stack>
      <ChartView chart={chart} />
      <dl className={styles.figures}>
        {figures.map(([name, value]) => (
          <div key={name}>
            <dt className={styles.name}>{name}</dt>
            <dd className={styles.value}>{value}</dd>
          </div>
        ))}
      </dl>
      <AdjustControls live={live} />
      {live.problem && <Notice intent="error">{live.problem}</Notice>}
      {adjustments.length > 0 && <Hint>Adjusted by: {adjustments.join('; ')}.</Hint>}
      {heldBack && <Notice intent="info">{heldBack}</Notice>}
      {fillChart && <ChartView chart={fillChart} height={150} />}
      {fillChart && <Hint>{describeFill(adjusted)}</Hint>}
      <LevelShifts result={result} onRefit={onRefit} />
      <Hint>{[`Season: ${describeSeasons(result.seasons)}.`, ...result.notes].join(' ')}</Hint>
      <Folds>
        <Fold title="What was chosen, and why">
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
