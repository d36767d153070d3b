import { useMemo, type ReactElement } from 'react';
import * as z from 'zod/mini';
import { limitOf, thresholdLevel, type LimitRule } from '../../kpi/limits.ts';
import { distinctKpis, kpiIdOf, matchKpi } from '../../kpi/match-kpi.ts';
import { columnsIn } from '../../kpi/meaning/column.ts';
import { limitDirection } from '../../kpi/meaning/meanings.ts';
import { labelOf, type KpiDefinition, type Pack } from '../../kpi/pack.ts';
import { withUnit } from '../../report/capacity/wording.ts';
import type { Dataset } from '../../series/dataset.ts';
import { LIMITS_TABLE } from '../../study/tables/kpi-tables.ts';
import type { Section } from '../../workbook/settings-document.ts';
import { ChoiceField, NumberField } from '../components/fields.tsx';
import { Hint, Pair, Stack } from '../components/layout.tsx';
import { useNetwork } from '../forecast/use-network.ts';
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
  const network = useNetwork(dataset);
  const kpis = distinctKpis(network).map(
    ({ id }): KpiDefinition => pack.kpis.find((own) => own.id === id) ?? { id, formula: id },
  );
  const kpi = kpis.find(({ id }) => choices.kpi && id === kpiIdOf(network, choices.kpi)) ?? kpis[0];
  // A row under a column's header is in that column's unit.
  const isShown = ({ kpi: name = '', target, from }: LimitRule): boolean =>
    matchKpi(network, name)?.id === kpi.id &&
    matchKpi(network, name)?.factor === 1 &&
    !target &&
    from === undefined;
  const shown = rows.findLast(isShown);
  const direction = useMemo(
    () => limitDirection(columnsIn([kpi.id], dataset.series)[0], shown?.limit),
    [dataset, kpi.id, shown?.limit],
  );
  const forAll = network.limits.filter(({ target, from }) => !target && from === undefined);
  const inForce = limitOf(pack.kpis.includes(kpi) ? kpi : { ...kpi, direction }, forAll);
  const line = inForce.schedule.at(-1)?.value;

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
          placeholder={String(line ?? '')}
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
      {line !== undefined && (
        <Hint>
          Dates are for going {inForce.direction} {withUnit(thresholdLevel(line, inForce), kpi.unit)}, unless
          an element has a limit of its own.
        </Hint>
      )}
    </Stack>
  );
}
