import { Body1Strong, Button } from '@fluentui/react-components';
import { useMemo, useState, type ReactElement } from 'react';
import type { Exhaustion } from '../../capacity/exhaustion.ts';
import type { Ranking } from '../../capacity/ranking.ts';
import { isAtRiskInAnyScenario, needsAction, type Resource } from '../../capacity/resource.ts';
import { counted } from '../../common/text.ts';
import { RANKING_COLUMNS } from '../../report/capacity/columns.ts';
import { describeLevel, STATUS_TONES, statusWords, summarySentence } from '../../report/capacity/wording.ts';
import { checkTitles } from '../../report/checks.ts';
import type { Table } from '../../report/report.ts';
import { tableOf, type ColumnSpec } from '../../report/table.ts';
import { describeSkipped } from '../../series/skip.ts';
import { formatDate } from '../../series/time.ts';
import { TextField } from '../components/fields.tsx';
import { Fold, Folds, Group, Hint } from '../components/layout.tsx';
import { RankedList, type RankedRow } from '../components/ranked-list.tsx';
import { TableView } from '../components/table-view.tsx';
import { useSelectedRow } from '../session/hooks.ts';
import { ResourceView } from './resource-view.tsx';
import type { RankedNetwork } from './run-capacity.ts';

const MOST_SKIPPED = 10;
const FEWEST_TO_SEARCH = 50;

function rowOf(resource: Resource): RankedRow {
  const { element, atThreshold, checks } = resource;
  const { status, likely, probability } = atThreshold;
  const when = {
    'already over': () => `Since ${formatDate(likely!)}`,
    'runs out': () => `Likely ${formatDate(likely!)}`,
    'at risk': () => `${Math.round(100 * probability)}% chance`,
    'not within the horizon': () => '',
  }[status]();
  const detail = [when, describeLevel(resource), checks.length > 0 && `⚠ ${checkTitles(checks)}`];
  return {
    title: element,
    detail: detail.filter(Boolean).join(' · '),
    status: statusWords(status),
    tone: STATUS_TONES[status],
  };
}

function inBrief({ status, likely, probability }: Exhaustion): string {
  if (status === 'already over') return 'Over';
  if (likely !== undefined) return formatDate(likely);
  return status === 'at risk' ? `${Math.round(100 * probability)}% risk` : 'Lasts';
}

/** One narrow column for each scenario, so that they fit side by side in the pane. */
function scenarioTable({ resources, options: { scenarios } }: Ranking): Table | undefined {
  if (scenarios.length < 2) return undefined;
  return tableOf('Scenarios', resources.filter(isAtRiskInAnyScenario), [
    ['Element', 'text', ({ element }) => element],
    ...scenarios.map((name, i): ColumnSpec<Resource> => [
      name,
      'text',
      (row) => inBrief(row.scenarios[i]),
      (row) => STATUS_TONES[row.scenarios[i].status],
    ]),
    ['Resource', 'text', ({ label }) => label],
  ]);
}

/** The most urgent of the results that have come in, while the rest are worked out. */
export function RankingSoFar({ resources }: { resources: readonly Resource[] }): ReactElement {
  return (
    <Group title="Most urgent so far">
      <RankedList
        label="Resources so far"
        items={resources}
        rowOf={rowOf}
        chosen={undefined}
        onChoose={() => {}}
      />
    </Group>
  );
}

export function RankingView({ ranked }: { ranked: RankedNetwork }): ReactElement {
  const { ranking } = ranked;
  const [choice, setChoice] = useState<Resource>();
  const [sought, setSought] = useState('');
  const [showsAll, setShowsAll] = useState(false);
  const row = RANKING_COLUMNS.read(useSelectedRow('capacity'));
  const selected = ranking.resources.find(
    ({ element, label }) => element === row.element && label === (row.label ?? label),
  );
  const found = useMemo(
    () =>
      ranking.resources.filter((resource) =>
        sought
          ? `${resource.element} ${resource.label}`.toLowerCase().includes(sought.toLowerCase())
          : showsAll || needsAction(resource) || resource === selected || resource === ranking.resources[0],
      ),
    [ranking, sought, showsAll, selected],
  );
  const hidden = sought ? 0 : ranking.resources.length - found.length;
  const chosen: Resource | undefined =
    selected ?? (choice && found.includes(choice) ? choice : sought ? undefined : found[0]);
  const rankedRowOf = (resource: Resource): RankedRow & { rank: number } => ({
    ...rowOf(resource),
    rank: ranking.resources.indexOf(resource) + 1,
  });
  const scenarios = useMemo(() => scenarioTable(ranking), [ranking]);
  const skipped = ranking.skipped.slice(0, MOST_SKIPPED).map(describeSkipped);
  const noteCount = ranking.notes.length + ranking.skipped.length;
  return (
    <Group title="Most urgent first">
      <Body1Strong>{summarySentence(ranking)}</Body1Strong>
      {(sought || ranking.resources.length > FEWEST_TO_SEARCH) && (
        <TextField label="Find an element or resource" value={sought} onType={setSought} />
      )}
      {found.length === 0 && <Hint>Nothing in the ranking has that name.</Hint>}
      <RankedList label="Resources" items={found} rowOf={rankedRowOf} chosen={chosen} onChoose={setChoice}>
        {chosen && <ResourceView key={chosen.element} ranked={ranked} resource={chosen} />}
      </RankedList>
      {hidden > 0 && (
        <Button size="small" appearance="subtle" onClick={() => setShowsAll(true)}>
          Show the {counted(hidden, 'resource that is', 'resources that are')} fine
        </Button>
      )}
      {(scenarios || noteCount > 0) && (
        <Folds>
          {noteCount > 0 && (
            <Fold title={`${counted(noteCount, 'note')} on this ranking`}>
              {[...ranking.notes, ...skipped].map((note, i) => (
                <Hint key={i}>{note}</Hint>
              ))}
              {ranking.skipped.length > MOST_SKIPPED && <Hint>The sheet lists all that was left out.</Hint>}
            </Fold>
          )}
          {scenarios && (
            <Fold title="Scenarios side by side">
              <TableView table={scenarios} />
            </Fold>
          )}
        </Folds>
      )}
    </Group>
  );
}
