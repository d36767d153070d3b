import { Checkbox, Field, Textarea } from '@fluentui/react-components';
import { useEffect, useState, type ReactElement } from 'react';
import { findName } from '../../common/names.ts';
import { counted } from '../../common/text.ts';
import { readAttributeTable } from '../../import/attribute-tables.ts';
import type { JoinSummary } from '../../import/join-attributes.ts';
import type { KeyCorrection } from '../../network/join.ts';
import { OWN_NAME } from '../../network/level-names.ts';
import { headersOf } from '../../network/levels.ts';
import type { Dataset } from '../../series/dataset.ts';
import { ChoiceField } from '../components/fields.tsx';
import { Group, Hint, Pair } from '../components/layout.tsx';
import { useChoices, usePane, useSession } from '../session/hooks.ts';
import { topOf, type Place } from './other-tables.ts';

interface TableKeyProps {
  name: string;
  /** Absent for a file, and for a sheet that has gone. */
  place?: Place;
  /** Absent if the table was not recognised, or the data cannot be read. */
  summary?: JoinSummary;
  dataset?: Dataset;
}

/** From the sheet itself where the reader has told of none. */
function useHeaders({ name, place, summary }: TableKeyProps): readonly string[] {
  const session = useSession();
  const status = usePane(({ data }) => data.status);
  const [fetched, setFetched] = useState<readonly string[]>([]);
  useEffect(() => {
    if (summary || !place || status === 'reading') return;
    void session.attempt(async () => {
      const rows = await topOf(session, place);
      const top = { kind: 'sheet' as const, name, open: () => [{ firstRow: 0, rows }] };
      setFetched((await readAttributeTable(top, { name, shortName: name, source: 0 }, {}))?.headers ?? []);
    });
  }, [session, name, place, summary, status]);
  return summary?.headers ?? fetched;
}

/** A stored choice stays on offer when its column has gone. */
function offers(none: string, names: readonly string[], chosen = ''): [string, string][] {
  const all = [...new Set([...names, ...(chosen ? [chosen] : [])])];
  return [
    ['', none],
    ...all.map((one): [string, string] => [one, one === OWN_NAME ? "Element's name" : one]),
  ];
}

/** One table of attributes: whether it is used, by which key, and the elements that it has no row for. */
export function TableKey(props: TableKeyProps): ReactElement {
  const { name, place, summary, dataset } = props;
  const [{ joins = [] }, choose] = useChoices();
  const headers = useHeaders(props);
  const isOwn = ({ table }: KeyCorrection): boolean => findName([name], table) !== undefined;
  const stated = joins.findLast(isOwn);
  const found = summary?.joins.at(0);
  const isOff = stated?.columns.length === 0;
  const columns = stated?.columns ?? found?.columns ?? [];
  const on = stated?.on ?? found?.on ?? [];
  const given = summary?.joins.flatMap(({ added }) => added) ?? [];
  const targets = [OWN_NAME, ...headersOf(dataset?.elements ?? []).filter((one) => !given.includes(one))];
  const unmatched = summary?.joins.flatMap((join) => join.unmatched) ?? [];

  function correct(key?: Omit<KeyCorrection, 'table'>): void {
    const all = [...joins.filter((one) => !isOwn(one)), ...(key ? [{ table: name, ...key }] : [])];
    choose({ joins: all.length > 0 ? all : undefined });
  }

  function setColumn(at: number, column: string): void {
    if (at === 0 && !column) return correct();
    correct({ columns: [...new Set(columns.toSpliced(at, 1, column))].filter(Boolean) });
  }

  function setTarget(at: number, target: string): void {
    correct({ columns, on: at === 0 && !target ? undefined : on.toSpliced(at, 1, target).filter(Boolean) });
  }

  const isGone = !place && !summary && dataset !== undefined;
  return (
    <Group title={name}>
      <Checkbox
        label={isGone ? 'Keep its key, though the table has gone' : 'Use this table'}
        checked={isGone || !isOff}
        onChange={(_, { checked }) => correct(checked || isGone ? undefined : { columns: [] })}
      />
      {!isOff && !isGone && (
        <>
          <Pair>
            <ChoiceField
              label="Key column"
              value={columns[0] ?? ''}
              choices={offers('Detect', headers, columns[0])}
              onChange={(column) => setColumn(0, column)}
            />
            {columns.length > 0 && (
              <>
                <ChoiceField
                  label="Matches the data's"
                  value={on[0] ?? ''}
                  choices={offers('Detect', targets, on[0])}
                  onChange={(target) => setTarget(0, target)}
                />
                <ChoiceField
                  label="Second column"
                  value={columns[1] ?? ''}
                  choices={offers('None', headers, columns[1])}
                  onChange={(column) => setColumn(1, column)}
                />
              </>
            )}
            {columns.length > 1 && on.length > 0 && (
              <ChoiceField
                label="Second matches"
                value={on[1] ?? ''}
                choices={offers('The rest of the first', targets, on[1])}
                onChange={(target) => setTarget(1, target)}
              />
            )}
          </Pair>
          {!found && <Hint>Not joined. Choose the column that names the elements or their parents.</Hint>}
        </>
      )}
      {unmatched.length > 0 && (
        <Field size="small" label={`No row for ${counted(unmatched.length, 'element')}`}>
          <Textarea
            readOnly
            rows={Math.min(6, unmatched.length)}
            resize="vertical"
            value={unmatched.join('\n')}
          />
        </Field>
      )}
    </Group>
  );
}
