import { Button, Spinner } from '@fluentui/react-components';
import { useEffect, useMemo, useState, type ReactElement } from 'react';
import type { Diagnostics } from '../../forecast/diagnostics.ts';
import type { SeriesForecast } from '../../forecast/result.ts';
import { diagnosticItems, DIAGNOSTICS_SHEET, diagnosticsSheet } from '../../report/diagnostics.ts';
import { ChartView } from '../components/chart-view.tsx';
import { Hint, Row } from '../components/layout.tsx';
import { useBusy, useSession } from '../session/hooks.ts';
import type { PaneJob } from '../session/pane-job.ts';

interface DiagnosticsViewProps {
  result: SeriesForecast;
  /** The sheet that holds the forecast. Diagnostics go stale with it. */
  sheet: string;
}

export function DiagnosticsView({ result, sheet }: DiagnosticsViewProps): ReactElement {
  const session = useSession();
  const isBusy = useBusy();
  const [found, setFound] = useState<{ of: SeriesForecast; diagnostics: Diagnostics }>();
  const diagnostics = found?.of === result ? found.diagnostics : undefined;
  const items = useMemo(() => (diagnostics ? diagnosticItems(diagnostics) : []), [diagnostics]);

  useEffect(() => {
    void session.attempt(async () =>
      setFound({ of: result, diagnostics: await session.pool.run('diagnose', result) }),
    );
  }, [session, result]);

  if (!diagnostics) return <Spinner size="tiny" label="Working out the diagnostics" />;

  const write = async (job: PaneJob): Promise<void> => {
    await session.results.writeBeside(
      sheet,
      diagnosticsSheet([diagnostics]),
      job,
      ({ kind }) => kind === 'data',
    );
    await session.results.show(DIAGNOSTICS_SHEET);
  };

  return (
    <>
      {items.map(({ title, reading, chart }) => (
        <div key={title}>
          {chart ? <ChartView chart={chart} height={130} /> : <strong>{title}</strong>}
          <Hint>{reading}</Hint>
        </div>
      ))}
      <Row>
        <Button
          size="small"
          disabledFocusable={isBusy}
          onClick={() => void session.run('Writing Diagnostics', write)}
        >
          Write to a sheet
        </Button>
      </Row>
    </>
  );
}
