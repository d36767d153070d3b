import { Button } from '@fluentui/react-components';
import { useEffect, useState, type ReactElement } from 'react';
import { findName } from '../../common/names.ts';
import { shortNameOf } from '../../import/source.ts';
import type { ReadResult } from '../../import/summary.ts';
import { ChoiceField } from '../components/fields.tsx';
import { Hint, Row } from '../components/layout.tsx';
import { useBusy, useChoices, usePane, useSession } from '../session/hooks.ts';
import { writeNetworkSheet } from './network-sheet.ts';
import { otherPlaces, type Place } from './other-tables.ts';
import { TableKey } from './table-key.tsx';

/** The tables of attributes and their keys. Corrections show even when the data cannot be read. */
export default function SiteDatabase({ read }: { read?: ReadResult }): ReactElement {
  const session = useSession();
  const isBusy = useBusy();
  const [{ joins = [] }] = useChoices();
  const sheets = usePane((state) => state.sheets);
  const [places, setPlaces] = useState<Place[]>([]);
  const [picked, setPicked] = useState('');
  useEffect(() => void session.attempt(() => otherPlaces(session).then(setPlaces)), [session, sheets]);

  const summaries = read?.summary.attributeTables ?? [];
  const all = [...summaries.map(({ shortName }) => shortName), ...joins.map(({ table }) => table), picked];
  // In order of name, so that a correction does not move the table under the pointer.
  const names = all.filter((name, i) => name && findName(all.slice(0, i), name) === undefined).sort();
  const others = places.map(({ name }) => shortNameOf(name)).filter((name) => !findName(names, name));
  return (
    <>
      <Hint>
        Any sheet or Table with a row for each element or parent gives sites, sectors, bands and limits. It is
        matched by its values, so next month's export needs nothing more.
      </Hint>
      {names.map((name) => (
        <TableKey
          key={name}
          name={name}
          place={places.find((place) => findName([name], shortNameOf(place.name)))}
          summary={summaries.find(({ shortName }) => shortName === name)}
          dataset={read?.dataset}
        />
      ))}
      {others.length > 0 && (
        <ChoiceField
          label="Join another sheet or Table"
          value=""
          choices={[['', 'Choose one'], ...new Set(others)]}
          onChange={setPicked}
        />
      )}
      {read && summaries.every((summary) => summary.joins.length === 0) && (
        <>
          <Hint>With no database, start from a sheet that has a row for each cell, and complete it.</Hint>
          <Row>
            <Button
              size="small"
              disabledFocusable={isBusy}
              onClick={() => void session.run('Writing the sheet', (job) => writeNetworkSheet(session, job))}
            >
              Write Network sheet
            </Button>
          </Row>
        </>
      )}
    </>
  );
}
