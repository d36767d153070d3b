import { Button, Link } from '@fluentui/react-components';
import { PlayRegular } from '@fluentui/react-icons';
import type { ReactElement } from 'react';
import { useBusy, useResultStatus, useSession } from '../session/hooks.ts';
import { Row, Stack } from './layout.tsx';
import { Notice } from './notice.tsx';
import { ResultWarnings } from './result-warnings.tsx';

interface RunBarProps {
  /** The result sheets that the run writes, the main one first. */
  results: readonly string[];
  onRun(): void;
  /** Drops what the tab holds of the results; the bar itself empties their sheets. */
  onReset(): void;
}

/** Run and Reset for a tab, a link to its sheet, and a warning when that sheet is stale. */
export function RunBar({ results, onRun, onReset }: RunBarProps): ReactElement {
  const session = useSession();
  const isBusy = useBusy();
  const status = useResultStatus(results[0]);

  async function reset(): Promise<string> {
    await session.results.reset(results);
    onReset();
    return `${results[0]} is reset.`;
  }

  return (
    <Stack>
      <Row>
        <Button appearance="primary" icon={<PlayRegular />} disabledFocusable={isBusy} onClick={onRun}>
          Run
        </Button>
        <Button disabledFocusable={isBusy || status === 'none'} onClick={() => session.reset(reset)}>
          Reset
        </Button>
        {status !== 'none' && (
          <Link onClick={() => void session.attempt(() => session.results.show(results[0]))}>Open sheet</Link>
        )}
      </Row>
      {status === 'stale' && (
        <Notice intent="warning">These results are stale: their inputs have changed. Run again.</Notice>
      )}
      <ResultWarnings result={results[0]} />
    </Stack>
  );
}
