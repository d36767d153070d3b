import { Switch } from '@fluentui/react-components';
import { useEffect, useState, type ReactElement } from 'react';
import { parseYearlyGrowth } from '../../forecast/adjustment-text.ts';
import type { Scope } from '../../forecast/assumptions.ts';
import { HOLIDAY_CREDIT, holidayCountries, type Country } from '../../forecast/calendar/countries.ts';
import { SETTINGS } from '../../study/study.ts';
import {
  EVENTS_TABLE,
  GROWTH_TARGETS_TABLE,
  HISTORY_STARTS_TABLE,
  HOLIDAYS_TABLE,
} from '../../study/tables/assumption-tables.ts';
import type { InputRow, InputTable } from '../../study/tables/input-table.ts';
import { ChoiceField, TextField } from '../components/fields.tsx';
import { Fold, Folds } from '../components/layout.tsx';
import { TableEditor } from '../components/table-editor.tsx';
import { useChoices, useSession, useTable } from '../session/hooks.ts';

/** A table's row for the whole network, and a function that replaces or removes it. */
function useNetworkRow<Row extends InputRow<Row> & Scope>(
  table: InputTable<Row>,
): [Row | undefined, (row: Row | undefined) => void] {
  const session = useSession();
  const isForAll = ({ target, kpi }: Row): boolean => !target && !kpi;
  const replace = (row: Row | undefined): Promise<void> =>
    session.tables.update(table, (rows) => [
      ...(row ? [row] : []),
      ...rows.filter((each) => !isForAll(each)),
    ]);
  return [useTable(table).rows.findLast(isForAll), (row) => void session.attempt(() => replace(row))];
}

function HolidayChoice(): ReactElement {
  const session = useSession();
  const [row, setRow] = useNetworkRow(HOLIDAYS_TABLE);
  const [countries, setCountries] = useState<Country[]>([]);
  useEffect(() => void session.attempt(() => holidayCountries().then(setCountries)), [session]);
  const chosen = row?.country.toUpperCase() ?? '';
  const names = new Map([
    [chosen, chosen],
    ['', 'None'],
    ...countries.map(({ code, name }) => [code, name] as const),
  ]);
  return (
    <ChoiceField
      label="Holidays of"
      hint={chosen ? HOLIDAY_CREDIT : undefined}
      value={chosen}
      choices={[...names]}
      onChange={(country) => setRow(country ? { country } : undefined)}
    />
  );
}

/** What the planner knows about the network. It holds in every tab. */
export function AssumptionsForm(): ReactElement {
  const [{ learn }, choose] = useChoices();
  const [target, setTarget] = useNetworkRow(GROWTH_TARGETS_TABLE);
  return (
    <>
      <TextField
        label="Growth in the business plan"
        hint="Of the network's total. Empty to learn it from the data."
        placeholder="e.g. 40%/year"
        value={target?.growth ?? ''}
        check={parseYearlyGrowth}
        onCommit={(growth) => setTarget(growth ? { ...target, growth } : undefined)}
      />
      <HolidayChoice />
      <Switch
        label={SETTINGS.learn.label}
        checked={learn === 'network'}
        onChange={(_, { checked }) => choose({ learn: checked ? 'network' : 'off' })}
      />
      <Folds>
        <Fold title="Growth by region or KPI">
          <TableEditor table={GROWTH_TARGETS_TABLE} noun="growth target" />
        </Fold>
        <Fold title="Swaps and re-homings">
          <TableEditor table={HISTORY_STARTS_TABLE} noun="start of history" />
        </Fold>
        <Fold title="Events">
          <TableEditor table={EVENTS_TABLE} noun="event" />
        </Fold>
      </Folds>
    </>
  );
}
