import { useMemo, type ReactElement } from 'react';
import { counted } from '../../common/text.ts';
import { columnBinder, doubtsAbout } from '../../kpi/binding/binder.ts';
import type { Doubt } from '../../kpi/binding/source.ts';
import { limitRuleOf } from '../../kpi/limit-text.ts';
import { hasLimit } from '../../kpi/limits.ts';
import type { Pack } from '../../kpi/pack.ts';
import type { Dataset } from '../../series/dataset.ts';
import { LIMITS_TABLE, MAPPING_TABLE } from '../../study/tables/kpi-tables.ts';
import { ChoiceField } from '../components/fields.tsx';
import { Fold, Folds, Stack } from '../components/layout.tsx';
import { Notice } from '../components/notice.tsx';
import { correctMeaning } from '../data/kpi-meanings.tsx';
import { useSession, useTable } from '../session/hooks.ts';

const MOST_CHOICES = 500;

/** The pack's doubtful guesses, each with the drop-down that settles it. Those that no ranking rests on are folded. */
export function Guesses({ dataset, pack }: { dataset: Dataset; pack: Pack }): ReactElement {
  const session = useSession();
  const { rows } = useTable(MAPPING_TABLE);
  const { rows: limits } = useTable(LIMITS_TABLE);
  const [ranked, others] = useMemo(() => {
    const binder = columnBinder([dataset], pack, rows);
    const first = doubtsAbout(
      pack.kpis.filter((kpi) => hasLimit(kpi, limits.map(limitRuleOf))),
      binder,
      pack,
    );
    return [first, doubtsAbout(pack.kpis, binder, pack).filter((doubt) => !first.includes(doubt))];
  }, [dataset, pack, rows, limits]);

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

  const noticeOf = (doubt: Doubt): ReactElement => (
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
  );

  return (
    <>
      {ranked.map(noticeOf)}
      {others.length > 0 && (
        <Folds>
          <Fold title={`${counted(others.length, 'guess', 'guesses')} about KPIs with no limit`}>
            {others.map(noticeOf)}
          </Fold>
        </Folds>
      )}
    </>
  );
}
