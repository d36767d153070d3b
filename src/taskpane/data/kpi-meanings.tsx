import { Button, makeStyles } from '@fluentui/react-components';
import { EditRegular } from '@fluentui/react-icons';
import { useMemo, useState, type ReactElement } from 'react';
import { counted } from '../../common/text.ts';
import { meaningsByKpi, type MeaningCorrection } from '../../kpi/meaning/meanings.ts';
import { describeMeaning, meaningProblem } from '../../kpi/meaning/text.ts';
import type { Dataset } from '../../series/dataset.ts';
import { KPI_KINDS, type KpiKind } from '../../series/meaning.ts';
import { MEANINGS_TABLE } from '../../study/tables/meanings-table.ts';
import { ChoiceField, TextField } from '../components/fields.tsx';
import { Hint } from '../components/layout.tsx';
import { RowDialog } from '../components/table-editor.tsx';
import { useSession, useTable } from '../session/hooks.ts';
import type { Session } from '../session/session.ts';

const KIND_NAMES: Record<KpiKind, string> = {
  volume: 'Volume',
  users: 'Users',
  load: 'Load',
  quality: 'Quality',
  count: 'Count',
  unknown: 'Unknown',
};
const MOST_SHOWN = 25;

const useStyles = makeStyles({
  row: { display: 'grid', gridTemplateColumns: 'minmax(0, 1fr) auto', columnGap: '4px', alignItems: 'end' },
  details: { gridColumn: '1 / -1' },
});

/** Changes a column's row of the meanings table. The data is then read again. */
export function correctMeaning(session: Session, changes: MeaningCorrection): Promise<boolean> {
  const isOwn = ({ kpi }: MeaningCorrection): boolean => kpi === changes.kpi;
  return session.attempt(() =>
    session.tables.update(MEANINGS_TABLE, (stored) => {
      const row = { ...stored.findLast(isOwn), ...changes };
      return [...stored.filter((each) => !isOwn(each)), ...(meaningProblem(row) ? [] : [row])];
    }),
  );
}

/** What each KPI was taken to be, which the planner can correct. */
export function KpiMeanings({ dataset }: { dataset: Dataset }): ReactElement {
  const styles = useStyles();
  const session = useSession();
  const { rows } = useTable(MEANINGS_TABLE);
  const [search, setSearch] = useState('');
  const [editing, setEditing] = useState<MeaningCorrection>();
  const all = useMemo(() => [...meaningsByKpi(dataset)], [dataset]);
  const matching = all.filter(([kpi]) => kpi.toLowerCase().includes(search.toLowerCase()));

  return (
    <>
      <Hint>Volumes, users and loads grow with demand. Loads and qualities are averaged, never summed.</Hint>
      {all.length > MOST_SHOWN && <TextField label="Find a KPI" value={search} onType={setSearch} />}
      {matching.slice(0, MOST_SHOWN).map(([kpi, meaning]) => {
        const own = rows.findLast((row) => row.kpi === kpi);
        return (
          <div key={kpi} className={styles.row}>
            <ChoiceField<KpiKind | ''>
              label={kpi}
              value={own?.kind ?? ''}
              choices={[
                ['', own?.kind ? 'Detect' : `${KIND_NAMES[meaning.kind]} (detected)`],
                ...KPI_KINDS.map((kind) => [kind, KIND_NAMES[kind]] as const),
              ]}
              onChange={(kind) => void correctMeaning(session, { kpi, kind: kind || undefined })}
            />
            <Button
              appearance="subtle"
              icon={<EditRegular />}
              aria-label={`Edit the unit, bounds and bad side of ${kpi}`}
              onClick={() => setEditing(own ?? { kpi })}
            />
            <div className={styles.details}>
              <Hint>{describeMeaning(meaning).join(' · ')}</Hint>
            </div>
          </div>
        );
      })}
      {matching.length > MOST_SHOWN && (
        <Hint>Type above to find {counted(matching.length - MOST_SHOWN, 'more KPI')}.</Hint>
      )}
      {editing && (
        <RowDialog
          // Emptying every field is how a correction is taken back.
          table={{
            ...MEANINGS_TABLE,
            check: (row) => (row.min === undefined ? undefined : meaningProblem(row)),
          }}
          noun="meaning"
          row={editing}
          choicesFor={(key) => (key === 'kpi' ? [editing.kpi] : undefined)}
          onSave={({ kpi, kind, unit, bad, min, max }) => {
            setEditing(undefined);
            void correctMeaning(session, { kpi, kind, unit, bad, min, max });
          }}
          onClose={() => setEditing(undefined)}
        />
      )}
    </>
  );
}
