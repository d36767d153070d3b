import { useState, type ReactElement } from 'react';
import { counted } from '../../common/text.ts';
import { COLUMN_ROLES, type ColumnRole } from '../../import/options.ts';
import type { ColumnSummary, TableSummary } from '../../import/summary.ts';
import { ChoiceField, TextField } from '../components/fields.tsx';
import { Hint } from '../components/layout.tsx';
import { useChoices } from '../session/hooks.ts';

const ROLE_NAMES: Record<ColumnRole, string> = {
  time: 'Time',
  element: 'Element name',
  attribute: 'Parent or detail',
  kpi: 'KPI',
  'kpi-name': "Name of the row's KPI",
  ignore: 'Not used',
};
/** An export can have a thousand counters. */
const MOST_SHOWN = 25;

/** The role of each column, which the planner can correct. Corrections show even when the data cannot be read. */
export function ColumnRoles({ tables }: { tables: readonly TableSummary[] }): ReactElement {
  const [{ columns: stated = [] }, correct] = useChoices();
  const [search, setSearch] = useState('');
  const found = tables.flatMap((table) => table.columns);
  // A correction can cost the reader the header row, and must still be there to undo.
  const unlisted = stated.filter(({ header }) => !found.some((column) => column.header === header));
  const all: ColumnSummary[] = [...unlisted.map((column) => ({ ...column, example: '' })), ...found];
  const distinct = [...new Map(all.map((column) => [column.header, column])).values()];
  const matching = distinct.filter(({ header }) => header.toLowerCase().includes(search.toLowerCase()));

  function setRole(header: string, role: ColumnRole | ''): void {
    const others = stated.filter((column) => column.header !== header);
    correct({ columns: role ? [...others, { header, role }] : others });
  }

  return (
    <>
      <Hint>A correction goes by the header, so it holds for the next paste too.</Hint>
      {distinct.length > MOST_SHOWN && <TextField label="Find a column" value={search} onType={setSearch} />}
      {matching.slice(0, MOST_SHOWN).map(({ header, role, example }) => {
        const own = stated.find((column) => column.header === header)?.role;
        return (
          <ChoiceField<ColumnRole | ''>
            key={header}
            label={header}
            hint={example || undefined}
            value={own ?? ''}
            choices={[
              ['', own ? 'Detect' : `${ROLE_NAMES[role]} (detected)`],
              ...COLUMN_ROLES.map((one) => [one, ROLE_NAMES[one]] as const),
            ]}
            onChange={(chosen) => setRole(header, chosen)}
          />
        );
      })}
      {matching.length > MOST_SHOWN && (
        <Hint>Type above to find {counted(matching.length - MOST_SHOWN, 'more column')}.</Hint>
      )}
    </>
  );
}
