import { useMemo, type ReactElement } from 'react';
import * as z from 'zod/mini';
import { limitOf, type LimitRule } from '../../kpi/limits.ts';
import { columnsIn } from '../../kpi/meaning/column.ts';
import { limitDirection } from '../../kpi/meaning/meanings.ts';
import { labelOf, type KpiDefinition, type Pack } from '../../kpi/pack.ts';
import type { Dataset } from '../../series/dataset.ts';
import { LIMITS_TABLE } from '../../settings/kpi-tables.ts';
import type { Section } from '../../workbook/settings-document.ts';
import { ChoiceField, NumberField } from '../components/fields.tsx';
import { Pair, Stack } from '../components/layout.tsx';
import { useSection, useSession, useTable } from '../session/hooks.ts';

/** Which KPI the form shows. It is no part of the study. */
const FORM_SECTION: Section<{ kpi?: string }> = {
  key: 'capacity',
  schema: z.object({ kpi: z.optional(z.string()) }),
  defaults: {},
};

/** The shortest way to a ranking: one KPI's limit for the whole network. It is a row of the Limits table. */
export function LimitForm({ dataset, pack }: { dataset: Dataset; pack: Pack }): ReactElement {
  const session = useSession();
  const [choices, choose] = useSection(FORM_SECTION);
  const { rows } = useTable(LIMITS_TABLE);
  const columns = dataset.kpis.filter((column) => !pack.kpis.some(({ id }) => id === column));
  const kpis = [...pack.kpis, ...columns.map((id): KpiDefinition => ({ id, formula: id }))];
  const kpi = kpis.find(({ id }) => id === choices.kpi) ?? kpis[0];
  const isShown = (row: LimitRule): boolean => row.kpi === kpi.id && !row.target && row.from === undefined;
  const shown = rows.findLast(isShown);
  const direction = useMemo(
    () => limitDirection(columnsIn([kpi.id], dataset.series)[0], shown?.limit),
    [dataset, kpi.id, shown?.limit],
  );
  const inForce = limitOf(columns.includes(kpi.id) ? { ...kpi, direction } : kpi, shown ? [shown] : []);

  function change(changes: Partial<LimitRule>): void {
    void session.attempt(() =>
      session.tables.update(LIMITS_TABLE, (stored) => {
        const row = { ...stored.findLast(isShown), kpi: kpi.id, ...changes };
        const isEmpty = (row.limit ?? row.threshold ?? row.direction) === undefined;
        return [...stored.filter((each) => !isShown(each)), ...(isEmpty ? [] : [row])];
      }),
    );
  }

  return (
    <Stack>
      <Pair>
        <ChoiceField
          label="KPI"
          value={kpi.id}
          choices={kpis.map((each) => [each.id, labelOf(each)] as const)}
          onChange={(id) => choose({ kpi: id })}
        />
        <NumberField
          key={kpi.id}
          label="Limit"
          value={shown?.limit}
          placeholder={String(inForce.schedule[0]?.value ?? '')}
          min={-Infinity}
          onChange={(limit) => change({ limit })}
        />
      </Pair>
      <Pair>
        <ChoiceField
          label="Bad when"
          value={inForce.direction}
          choices={['above', 'below']}
          onChange={(direction) => change({ direction })}
        />
        <NumberField
          key={kpi.id}
          label="Plan at, % of limit"
          value={shown?.threshold}
          placeholder={String(inForce.threshold)}
          min={2}
          max={100}
          onChange={(threshold) => change({ threshold })}
        />
      </Pair>
    </Stack>
  );
}
