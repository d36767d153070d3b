import { Button } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { Row } from './components/layout.tsx';
import { useBusy, useSession } from './session/hooks.ts';
import type { TabId } from './session/state.ts';

/** One click from data that has been read to an answer. */
export function NextSteps(): ReactElement {
  const { store } = useSession();
  const isBusy = useBusy();
  const runIn = (tab: TabId) => (): void => store.setState({ tab, runRequest: tab });
  return (
    <Row>
      <Button appearance="primary" disabledFocusable={isBusy} onClick={runIn('forecast')}>
        Run forecast
      </Button>
      <Button disabledFocusable={isBusy} onClick={runIn('capacity')}>
        Rank by capacity
      </Button>
      <Button disabledFocusable={isBusy} onClick={runIn('plan')}>
        Plan upgrades
      </Button>
    </Row>
  );
}
