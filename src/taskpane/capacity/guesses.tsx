import { useMemo, type ReactElement } from 'react';
import { doubtsAbout } from '../../kpi/binding/binder.ts';
import type { Doubt } from '../../kpi/binding/source.ts';
import type { Pack } from '../../kpi/pack.ts';
import type { Dataset } from '../../series/dataset.ts';
import { MAPPING_TABLE } from '../../settings/kpi-tables.ts';
import { ChoiceField } from '../components/fields.tsx';
import { Stack } from '../components/layout.tsx';
import { Notice } from '../components/notice.tsx';
import { correctMeaning } from '../data/kpi-meanings.tsx';
import { useSession, useTable } from '../session/hooks.ts';

const MOST_CHOICES = 500;

/** The pack's doubtful guesses, each with the drop-down that settles it. */
export function Guesses({ dataset, pack }: { dataset: Dataset; pack: Pack }): ReactElement {
  const session = useSession();
  const { rows } = useTable(MAPPING_TABLE);
  const doubts = useMemo(() => doubtsAbout(dataset, pack, rows), [dataset, pack, rows]);

  function settle(doubt: Doubt, choice: string): void {
    if ('units' in doubt) return void correctMeaning(session, { kpi: doubt.column, unit: choice });
    const row = { counter: doubt.counter, column: choice };
    void session.attempt(() =>
      session.tables.update(MAPPING_TABLE, (stored) => [
        ...stored.filter(({ counter, column }) => counter !== row.counter || column !== row.column),
        row,
      ]),
    );
  }

  return (
    <>
      {doubts.map((doubt) => (
        <Notice key={doubt.text} intent="warning">
          <Stack>
            {doubt.text}
            <ChoiceField
              label={'units' in doubt ? `Unit of ${doubt.column}` : `Column for ${doubt.counter}`}
              value=""
              choices={[
                ['', 'Choose to settle it'],
                ...('units' in doubt ? doubt.units : doubt.columns.slice(0, MOST_CHOICES)).map(
                  (choice) => [choice, choice === doubt.chosen ? `${choice} (as guessed)` : choice] as const,
                ),
              ]}
              onChange={(choice) => settle(doubt, choice)}
            />
          </Stack>
        </Notice>
      ))}
    </>
  );
}
