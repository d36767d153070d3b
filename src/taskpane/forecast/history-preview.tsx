import { useMemo, type ReactElement } from 'react';
import { periodOf } from '../../forecast/element/order.ts';
import { calculatorFor } from '../../kpi/calculator.ts';
import type { PreparedNetwork } from '../../kpi/prepare-network.ts';
import { selectElements } from '../../network/targets.ts';
import { seriesTitle } from '../../report/forecast/timeline.ts';
import { timeColumn } from '../../report/format.ts';
import type { Chart } from '../../report/report.ts';
import { orSkip } from '../../series/skip.ts';
import { ChartView } from '../components/chart-view.tsx';
import { Hint } from '../components/layout.tsx';
import { useSection } from '../session/hooks.ts';
import { FORECAST_SECTION, selectionOf } from './choices.ts';

/** The first chosen series as it was read, until there is a forecast to show. */
export function HistoryPreview({ network }: { network: PreparedNetwork }): ReactElement {
  const [choices] = useSection(FORECAST_SECTION);
  const series = useMemo(() => {
    const { model } = network;
    const { elements, kpis } = selectionOf(choices, network);
    const kpi = model.kpis.find(({ id }) => id === kpis[0]);
    const [element] = selectElements(network.elements, elements);
    return (
      kpi &&
      orSkip(() => ({ ...calculatorFor(model, element)(kpi, periodOf(kpi, { model })), kpiName: kpi.name }))
    );
  }, [choices, network]);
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
