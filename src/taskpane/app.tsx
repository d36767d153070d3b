import {
  FluentProvider,
  makeStyles,
  Tab,
  TabList,
  tokens,
  webDarkTheme,
  webLightTheme,
} from '@fluentui/react-components';
import { lazy, useEffect, useMemo, useState, type ReactElement } from 'react';
import { createWebPool } from '../jobs/web-pool.ts';
import type { Workbook } from '../workbook/workbook.ts';
import { FieldScopes } from './components/field-scope.ts';
import { Stack } from './components/layout.tsx';
import { SessionContext, usePane, useSession } from './session/hooks.ts';
import { Session } from './session/session.ts';
import type { TabId } from './session/state.ts';
import { SheetLinks } from './sheet-links.tsx';
import { StatusBar } from './status-bar.tsx';
import { Opening, TabBoundary, WithData } from './tab-panel.tsx';

const DataTab = lazy(() => import('./data/data-tab.tsx'));

interface PaneTab {
  id: TabId;
  label: string;
  content: ReactElement;
}

/** The planner's path, from an export to a plan. */
const MAIN_TABS: PaneTab[] = [
  { id: 'data', label: 'Data', content: <DataTab /> },
  {
    id: 'forecast',
    label: 'Forecast',
    content: <WithData tab={lazy(() => import('./forecast/forecast-tab.tsx'))} />,
  },
  {
    id: 'capacity',
    label: 'Capacity',
    content: <WithData tab={lazy(() => import('./capacity/capacity-tab.tsx'))} />,
  },
  { id: 'plan', label: 'Plan', content: <WithData tab={lazy(() => import('./plan/plan-tab.tsx'))} /> },
];
const MORE_TABS: PaneTab[] = [
  {
    id: 'hotspots',
    label: 'Hot spots',
    content: <WithData tab={lazy(() => import('./hotspots/hotspots-tab.tsx'))} />,
  },
  { id: 'sleep', label: 'Sleep', content: <WithData tab={lazy(() => import('./sleep/sleep-tab.tsx'))} /> },
];
const TABS = [...MAIN_TABS, ...MORE_TABS];
const MORE = 'more';

const useStyles = makeStyles({
  pane: { height: '100%', display: 'flex', flexDirection: 'column' },
  tabs: {
    flexShrink: 0,
    // Fallback fonts can be much wider than Segoe UI.
    flexWrap: 'wrap',
    justifyContent: 'space-around',
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  tab: { padding: '10px 0', minWidth: 0 },
  main: { flexGrow: 1, minHeight: 0 },
  panel: {
    height: '100%',
    boxSizing: 'border-box',
    overflowY: 'auto',
    padding: '12px',
    position: 'relative',
  },
});

function Pane(): ReactElement {
  const styles = useStyles();
  const { store, fields } = useSession();
  const scopes = useMemo(() => [fields], [fields]);
  const isOpened = usePane(({ opened }) => opened);
  const tab = usePane((state) => state.tab);
  // A tab that has been shown stays mounted, and so keeps its results and its place.
  const [visited, setVisited] = useState([tab]);
  if (!visited.includes(tab)) setVisited([...visited, tab]);
  const isOneOfMore = (id: TabId): boolean => MORE_TABS.some((each) => each.id === id);
  const isInMore = isOneOfMore(tab);
  const open = (id: TabId | typeof MORE): void =>
    store.setState({
      tab: id !== MORE ? id : isInMore ? tab : (visited.findLast(isOneOfMore) ?? MORE_TABS[0].id),
      isTabChosen: true,
    });
  const tabRow = (tabs: { id: string; label: string }[], selected: string): ReactElement => (
    <TabList
      className={styles.tabs}
      size="small"
      selectedValue={selected}
      onTabSelect={(_, { value }) => open(value as TabId)}
    >
      {tabs.map(({ id, label }) => (
        <Tab key={id} value={id} className={styles.tab}>
          {label}
        </Tab>
      ))}
    </TabList>
  );
  return (
    <div className={styles.pane}>
      <nav aria-label="Headroom">
        {tabRow([...MAIN_TABS, { id: MORE, label: 'More' }], isInMore ? MORE : tab)}
        {isInMore && tabRow(MORE_TABS, tab)}
      </nav>
      <div className={styles.main}>
        {TABS.filter(({ id }) => visited.includes(id)).map(({ id, label, content }) => (
          <div key={id} role="tabpanel" aria-label={label} hidden={id !== tab} className={styles.panel}>
            <Stack>
              <FieldScopes value={scopes}>
                {isOpened ? <TabBoundary>{content}</TabBoundary> : <Opening />}
              </FieldScopes>
              {id === tab && <SheetLinks />}
            </Stack>
          </div>
        ))}
      </div>
      <StatusBar />
    </div>
  );
}

interface AppProps {
  workbook: Workbook;
  dark: boolean;
  onSession?(session: Session): void;
}

/** The whole pane. It fills its parent, and is for one workbook: give it a new `key` to open another. */
export function App({ workbook, dark, onSession }: AppProps): ReactElement {
  const [session, setSession] = useState<Session>();
  useEffect(() => {
    const opened = new Session(workbook, createWebPool());
    setSession(opened);
    onSession?.(opened);
    return opened.open();
  }, [workbook, onSession]);
  return (
    <FluentProvider
      theme={dark ? webDarkTheme : webLightTheme}
      style={{ height: '100%', colorScheme: dark ? 'dark' : 'light' }}
    >
      <SessionContext value={session}>{session && <Pane />}</SessionContext>
    </FluentProvider>
  );
}
