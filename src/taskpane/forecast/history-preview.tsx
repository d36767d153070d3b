import { useMemo, type ReactElement } from 'react';
import { timeColumn } from '../../report/format.ts';
import { seriesTitle } from '../../report/forecast/timeline.ts';
import type { Chart } from '../../report/report.ts';
import type { Dataset } from '../../series/dataset.ts';
import { ChartView } from '../components/chart-view.tsx';
import { Hint } from '../components/layout.tsx';
import { useSection } from '../session/hooks.ts';
import { FORECAST_SECTION, selectionOf } from './choices.ts';

/** The first chosen series as it was read, until there is a forecast to show. */
export function HistoryPreview({ dataset }: { dataset: Dataset }): ReactElement {
  const [choices] = useSection(FORECAST_SECTION);
  const { elements, kpis } = selectionOf(choices, dataset);
  const series = dataset.series.find(
    ({ element, kpi }) => kpi === kpis[0] && element === (elements[0] ?? element),
  );
  const chart = useMemo(
    (): Chart | undefined =>
      series && {
        kind: 'chart',
        type: 'line',
        title: seriesTitle(series),
        x: timeColumn(series.grid, series.values.length),
        series: [{ column: { header: 'History', format: 'number', values: series.values }, role: 'history' }],
      },
    [series],
  );
  return (
    <>
      {chart && <ChartView chart={chart} height={130} />}
      <Hint>Run draws the forecast here, with Level Offset, Manual Growth and the fill factor.</Hint>
    </>
  );
}
