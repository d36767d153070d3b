import { Spinner } from '@fluentui/react-components';
import { useCallback, useMemo, type ReactElement, type ReactNode } from 'react';
import { METHODS } from '../../forecast/methods.ts';
import type { Cell } from '../../import/cells.ts';
import type { Method } from '../../models/method.ts';
import { SUMMARY_COLUMNS } from '../../report/forecast/columns.ts';
import { summarySheetName } from '../../report/forecast/method-sheet.ts';
import {
  storedSeriesChart,
  storedSeriesOf,
  storedSteps,
  type StoredSeries,
} from '../../report/forecast/stored-series.ts';
import { formatGrowth } from '../../report/growth.ts';
import { ChartView } from '../components/chart-view.tsx';
import { LastResult, useResultCells, useStoredResult } from '../components/last-result.tsx';
import { Hint, Stack } from '../components/layout.tsx';
import { useWorkedOut } from '../components/use-worked-out.ts';
import { useResultStatus, useSection, useSelectedRow, useSession } from '../session/hooks.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';
import { START_SECTION } from '../session/start-page.ts';
import { Figures } from './figures.tsx';
import { refitSeries } from './refit-series.ts';
import { seriesRow, StaleNotice } from './results-view.tsx';
import { SeriesView } from './series-view.tsx';
import type { Runs } from './use-runs.ts';

/** A year of hours, and its forecast. */
const MOST_ROWS = 10_000;
const RUN_AGAIN = 'Run again to adjust it.';

interface DetailsProps {
  method: Method;
  all: readonly StoredSeries[];
  series: StoredSeries;
  cells: Cell[][];
  onRefit(): void;
}

/** As the sheet has it, until the series has been fitted again for the controls to move. */
function Details({ method, all, series, cells, onRefit }: DetailsProps): ReactElement {
  const isStale = useResultStatus(method.name) === 'stale';
  const chart = useMemo(() => storedSeriesChart(cells, series), [cells, series]);
  const refit = useCallback(
    async (session: Session, job: PaneJob) => {
      const kpis = [...new Set(all.flatMap(({ kpi }) => kpi ?? []))];
      const steps = storedSteps(cells, series);
      return (await refitSeries(session, job, { method, kpis, series, steps })) ?? RUN_AGAIN;
    },
    [method, all, series, cells],
  );
  const fitted = useWorkedOut(isStale ? undefined : refit);
  if (typeof fitted === 'object') return <SeriesView {...fitted} sheet={method.name} onRefit={onRefit} />;
  return (
    <Stack>
      {chart && <ChartView chart={chart} />}
      <Figures mape={series.mape} aic={series.aic} heldOutWape={series.heldOutWape} />
      {isStale || fitted ? <Hint>{fitted ?? RUN_AGAIN}</Hint> : <Spinner size="tiny" label="Fitting" />}
    </Stack>
  );
}

function LastRun({ method, runs }: { method: Method; runs: Runs }): ReactElement {
  const { name } = method;
  const cells = useResultCells(name, MOST_ROWS);
  const { rows: summary } = useStoredResult(summarySheetName(name), SUMMARY_COLUMNS);
  const isLarge = useResultStatus(summarySheetName(name)) !== 'none';
  const figures = useSection(START_SECTION)[0].methods.find((each) => each.name === name)?.rows;
  const rows = useMemo(
    () => (isLarge ? summary : (figures?.map(storedSeriesOf) ?? [])),
    [isLarge, summary, figures],
  );
  return (
    <LastResult<StoredSeries>
      title={`Last forecast: ${name}`}
      sheet={name}
      rows={rows}
      selected={SUMMARY_COLUMNS.read(useSelectedRow('forecast'))}
      rowOf={({ element = '', kpi = '', checks, growthPercentPerYear: percent }) =>
        seriesRow(element, kpi, checks, percent === undefined ? '' : formatGrowth({ perYear: percent / 100 }))
      }
      detailsOf={(series) =>
        cells && (
          <Details
            key={JSON.stringify([series.element, series.kpi])}
            {...{ method, series, cells }}
            all={rows}
            onRefit={() => runs.run([method])}
          />
        )
      }
    >
      <StaleNotice sheet={name} />
    </LastResult>
  );
}

/** The method that ran last in an earlier sitting; `children` if there is none. */
export function LastForecast({ runs, children }: { runs: Runs; children: ReactNode }): ReactNode {
  const { results } = useSession();
  const last = useSection(START_SECTION)[0].methods.findLast(({ name }) => results.recordOf(name));
  const method = METHODS.find(({ name }) => name === last?.name);
  return method ? <LastRun key={method.id} method={method} runs={runs} /> : children;
}
