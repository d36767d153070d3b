import type { ReactElement } from 'react';
import { headersOf } from '../../network/levels.ts';
import { parseGrouping, PERIODS } from '../../series/aggregate-rules.ts';
import type { Dataset } from '../../series/dataset.ts';
import { ChoiceField } from '../components/fields.tsx';
import { Hint, Pair } from '../components/layout.tsx';
import { useChoices } from '../session/hooks.ts';

const STATISTICS = [
  ['mean', 'Mean'],
  ['max', 'Maximum'],
  ['min', 'Minimum'],
  ...[99, 95, 90, 75, 50].map((percent) => [`p${percent}`, `${percent}th percentile`] as const),
] as const;
const OWN_RULE = "Each KPI's own";
const BUSY_HOUR = 'busy-hour';

/** The saved choice stays on offer even when the data at hand does not have it. */
function withChosen(names: readonly string[], chosen: string | undefined): string[] {
  return [...new Set([...names, ...(chosen ? [chosen] : [])])];
}

export function AggregationChoices({ dataset }: { dataset?: Dataset }): ReactElement {
  const [{ aggregate = '', groupBy }, correct] = useChoices();
  const [, period = '', rule = '', busyKpi] = /^(\w+)(?::([^=]+)(?:=(.*))?)?$/s.exec(aggregate) ?? [];
  const kpis = withChosen(dataset?.kpis ?? [], busyKpi);
  const parent = groupBy && parseGrouping(groupBy).attribute;
  const parentRule = groupBy?.slice(parent!.length + 1) || 'sum';

  function setAggregation(newPeriod: string, newRule: string, kpi = busyKpi ?? kpis[0]): void {
    const ruleText = newRule === BUSY_HOUR ? `${BUSY_HOUR}=${kpi}` : newRule;
    correct({ aggregate: newPeriod ? [newPeriod, ruleText].filter(Boolean).join(':') : undefined });
  }

  return (
    <>
      <Pair>
        <ChoiceField
          label="Over time"
          value={period}
          choices={[['', 'As it is'], ...PERIODS.map((one) => [one, `By ${one}`] as const)]}
          onChange={(chosen) => setAggregation(chosen, rule)}
        />
        {period && (
          <ChoiceField
            label="Time rule"
            value={rule}
            choices={[
              ['', OWN_RULE],
              ['sum', 'Sum'],
              ...STATISTICS,
              ...(kpis.length > 0 ? [[BUSY_HOUR, 'Busy hour'] as const] : []),
            ]}
            onChange={(chosen) => setAggregation(period, chosen)}
          />
        )}
      </Pair>
      {busyKpi && (
        <ChoiceField
          label="Busy hour of"
          value={busyKpi}
          choices={kpis}
          onChange={(kpi) => setAggregation(period, rule, kpi)}
        />
      )}
      <Pair>
        <ChoiceField
          label="Over elements"
          value={parent ?? ''}
          choices={[
            ['', 'As they are'],
            ...withChosen(dataset ? headersOf(dataset.elements) : [], parent).map(
              (one) => [one, `By ${one}`] as const,
            ),
          ]}
          onChange={(chosen) => correct({ groupBy: chosen ? `${chosen}:${parentRule}` : undefined })}
        />
        {parent && (
          <ChoiceField
            label="Element rule"
            value={parentRule}
            choices={[['sum', OWN_RULE], ...STATISTICS]}
            onChange={(chosen) => correct({ groupBy: `${parent}:${chosen}` })}
          />
        )}
      </Pair>
      <Hint>Every tab then works on the aggregated data. A partial first or last period is left out.</Hint>
    </>
  );
}
