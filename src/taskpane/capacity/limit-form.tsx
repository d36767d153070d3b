import { useMemo, type ReactElement } from 'react';
import * as z from 'zod/mini';
import { HeadroomError } from '../../common/errors.ts';
import { findName, nameAdvice } from '../../common/names.ts';
import { namesIdentifier } from '../../import/layout/vocabulary.ts';
import { numberText } from '../../import/values/typed-number.ts';
import { limitRuleOf, parseLimitValue, type LimitRow } from '../../kpi/limit-text.ts';
import { limitOf, thresholdLevel } from '../../kpi/limits.ts';
import { distinctKpis, kpiIdOf, matchKpi } from '../../kpi/match-kpi.ts';
import { columnsIn } from '../../kpi/meaning/column.ts';
import { limitDirection } from '../../kpi/meaning/meanings.ts';
import { labelOf, type KpiDefinition, type Pack } from '../../kpi/pack.ts';
import { attributeOf, headersOf } from '../../network/levels.ts';
import { propertyOf } from '../../network/properties.ts';
import { withUnit } from '../../report/capacity/wording.ts';
import type { Dataset } from '../../series/dataset.ts';
import { LIMITS_TABLE } from '../../study/tables/kpi-tables.ts';
import type { Section } from '../../workbook/settings-document.ts';
import { ChoiceField, NumberField, TextField } from '../components/fields.tsx';
import { Hint, Pair, Stack } from '../components/layout.tsx';
import { useNetwork } from '../forecast/use-network.ts';
import { useSection, useSession, useTable } from '../session/hooks.ts';

/** Which KPI the form shows. It is no part of the study. */
const FORM_SECTION: Section<{ kpi?: string }> = {
  key: 'capacity',
  schema: z.object({ kpi: z.optional(z.string()) }),
  defaults: {},
};

/** The attributes that hold amounts, such as `250` or `1 Gbps`. Ids, bands and angles are numbers too, but no limits. */
function amountColumns({ elements }: Dataset): string[] {
  return headersOf(elements).filter((header) => {
    if (namesIdentifier(header) || (propertyOf(header) ?? 'bandwidth') !== 'bandwidth') return false;
    const texts = elements.flatMap((element) => attributeOf(element, header) ?? []);
    return texts.filter((text) => /^\d[\d., ]*([\p{L}/]{2,}|%)?$/u.test(text)).length > texts.length / 2;
  });
}

function checkLimit(text: string, { elements }: Dataset): void {
  const limit = parseLimitValue(text);
  if (limit === undefined) throw new HeadroomError('usage', 'Type a number, or a column in square brackets.');
  const { column } = limitRuleOf({ limit });
  const headers = headersOf(elements);
  if (column !== undefined && findName(headers, column) === undefined)
    throw new HeadroomError(
      'usage',
      `The elements have no column "${column}". ${nameAdvice(headers, column)}`,
    );
}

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
  const isShown = ({ kpi: name = '', target, from }: LimitRow): boolean =>
    matchKpi(network, name)?.id === kpi.id &&
    matchKpi(network, name)?.factor === 1 &&
    !target &&
    from === undefined;
  const shown = rows.findLast(isShown);
  const { limit, column } = limitRuleOf(shown ?? {});
  const columns = useMemo(() => amountColumns(dataset), [dataset]);
  const direction = useMemo(
    () => limitDirection(columnsIn([kpi.id], dataset.series)[0], limit),
    [dataset, kpi.id, limit],
  );
  const forAll = network.limits.filter(({ target, from }) => !target && from === undefined);
  const inForce = limitOf(pack.kpis.includes(kpi) ? kpi : { ...kpi, direction }, forAll);
  const line = column ? undefined : inForce.schedule.at(-1)?.value;

  function change(changes: Partial<LimitRow>): void {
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
        <TextField
          key={kpi.id}
          label="Limit"
          value={column ? `[${column}]` : limit === undefined ? '' : numberText(limit)}
          placeholder={String(line ?? '')}
          hasNumbers
          check={(text) => checkLimit(text, dataset)}
          onCommit={(text) => change({ limit: parseLimitValue(text) })}
        />
      </Pair>
      {columns.length > 0 && (
        <ChoiceField
          label="Or each element's own, from"
          value={column ?? ''}
          choices={[['', 'No column'], ...new Set([...columns, ...(column ? [column] : [])])]}
          onChange={(chosen) => change({ limit: chosen ? `[${chosen}]` : undefined })}
        />
      )}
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
      {column && (
        <Hint>
          Each element's limit is its {column}, planned at {inForce.threshold}%.
        </Hint>
      )}
      {line !== undefined && (
        <Hint>
          Dates are for going {inForce.direction} {withUnit(thresholdLevel(line, inForce), kpi.unit)}, unless
          an element has a limit of its own.
        </Hint>
      )}
    </Stack>
  );
}
