import { Button, MessageBarActions, Spinner } from '@fluentui/react-components';
import { Component, Suspense, type ComponentType, type ReactElement, type ReactNode } from 'react';
import { messageOf } from '../common/errors.ts';
import type { Dataset } from '../series/dataset.ts';
import { Row, Stack } from './components/layout.tsx';
import { Notice } from './components/notice.tsx';
import { ReloadButton } from './components/reload-button.tsx';
import { useDataset, usePane, useSession } from './session/hooks.ts';

function DeadEnd({ children }: { children: ReactNode }): ReactElement {
  return (
    <Notice
      intent="error"
      actions={
        <MessageBarActions>
          <ReloadButton />
        </MessageBarActions>
      }
    >
      {children}
    </Notice>
  );
}

/** In place of a tab, until the workbook's settings are in. */
export function Opening(): ReactElement {
  const hasFailed = usePane(({ hasFailedToOpen }) => hasFailedToOpen);
  if (hasFailed) return <DeadEnd>Headroom could not open the workbook.</DeadEnd>;
  return <Spinner size="small" label="Opening the workbook" />;
}

/** Keeps one tab's failure, such as code that could not be fetched, from blanking the pane. */
export class TabBoundary extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure === undefined)
      return <Suspense fallback={<Spinner size="small" label="Loading" />}>{this.props.children}</Suspense>;
    return <DeadEnd>This tab could not be shown: {failure}. The workbook is untouched.</DeadEnd>;
  }
}

/** Shows a tab once there is data for it, and until then says what is missing. */
export function WithData({ tab: Tab }: { tab: ComponentType<{ dataset: Dataset }> }): ReactElement {
  const { store } = useSession();
  const dataset = useDataset();
  const error = usePane(({ data }) => (data.status === 'failed' ? data.error : undefined));
  if (dataset) return <Tab dataset={dataset} />;
  if (!error) return <Spinner size="small" label="Reading the data" />;
  return (
    <Stack>
      {error.code === 'empty' ? (
        <Notice intent="info">
          There is no data yet. Paste an export into the Data sheet, or load the sample.
        </Notice>
      ) : (
        <Notice intent="error">{error.message}</Notice>
      )}
      <Row>
        <Button onClick={() => store.setState({ tab: 'data' })}>Go to Data</Button>
      </Row>
    </Stack>
  );
}
