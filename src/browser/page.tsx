import {
  Button,
  FluentProvider,
  MessageBar,
  MessageBarActions,
  MessageBarBody,
  useFocusFinders,
  webDarkTheme,
  webLightTheme,
} from '@fluentui/react-components';
import { DismissRegular } from '@fluentui/react-icons';
import { useEffect, useSyncExternalStore, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { App } from '../taskpane/app.tsx';
import type { OpenWorkbook } from './open-workbook.ts';
import { SheetArea } from './sheet-area.tsx';
import { Toolbar } from './toolbar.tsx';

const DARK_SCHEME = matchMedia('(prefers-color-scheme: dark)');

function subscribeToScheme(listener: () => void): () => void {
  DARK_SCHEME.addEventListener('change', listener);
  return () => DARK_SCHEME.removeEventListener('change', listener);
}

/** The browser workbook: the pane beside a grid. */
export function Page({ current }: { current: OpenWorkbook }): ReactElement {
  const dark = useSyncExternalStore(subscribeToScheme, () => DARK_SCHEME.matches);
  const workbook = useStore(current.store, (state) => state.workbook);
  const opened = useStore(current.store, (state) => state.opened);
  const notice = useStore(current.store, (state) => state.notice);

  // Keeps Fluent UI's focus manager alive while a new workbook replaces all its other users. If it ended with the
  // dialog that asked, the page would stay hidden from screen readers.
  useFocusFinders();

  useEffect(() => {
    const warnIfUnsaved = (event: Event): void => {
      if (current.store.getState().keeping !== 'saved' && current.hasOwnWork) event.preventDefault();
    };
    addEventListener('beforeunload', warnIfUnsaved);
    return () => removeEventListener('beforeunload', warnIfUnsaved);
  }, [current]);

  const dismiss = (): void => current.store.setState({ notice: undefined });
  return (
    <FluentProvider theme={dark ? webDarkTheme : webLightTheme} style={{ height: '100%' }}>
      <div className="page">
        <Toolbar current={current} />
        <main className="page-sheets">
          {notice && (
            <MessageBar intent={notice.intent} shape="square" layout="multiline">
              <MessageBarBody>{notice.text}</MessageBarBody>
              <MessageBarActions
                containerAction={
                  <Button
                    appearance="transparent"
                    icon={<DismissRegular />}
                    aria-label="Dismiss"
                    onClick={dismiss}
                  />
                }
              />
            </MessageBar>
          )}
          <SheetArea key={opened} current={current} workbook={workbook} />
        </main>
        <aside className="page-pane" aria-label="Headroom pane">
          <App key={opened} workbook={workbook} dark={dark} />
        </aside>
      </div>
    </FluentProvider>
  );
}
