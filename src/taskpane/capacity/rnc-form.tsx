import { useState, type ReactElement } from 'react';
import { formatNumber } from '../../common/text.ts';
import type { RncProperties, RncStep } from '../../kpi/rnc-steps.ts';
import type { Dataset } from '../../series/dataset.ts';
import { formatDate } from '../../series/time.ts';
import { RNC_PROPERTIES_TABLE, RNC_TYPES_TABLE, rncStepsOf } from '../../settings/kpi-tables.ts';
import { ChoiceField } from '../components/fields.tsx';
import { Hint, Pair, Stack } from '../components/layout.tsx';
import { useSession, useTable } from '../session/hooks.ts';

const MOST_CHOICES = 500;

export function typesOf(steps: readonly RncStep[]): string[] {
  return [...new Set(steps.map(({ type }) => type))];
}

export function stepsOfType(steps: readonly RncStep[], type: string | undefined): string[] {
  return steps.filter((step) => step.type === type).map(({ step }) => step);
}

function describeLimits({ maxErlang, maxIub, rrcUsers, note }: RncStep): string {
  return `Max Erlang ${formatNumber(maxErlang)} · Max Iub throughput ${formatNumber(maxIub)} Mbit/s · RRC users ${formatNumber(rrcUsers)}.${note ? ` ${note}.` : ''}`;
}

/** An RNC's present type and capacity step, and the limits that they fill in. */
export function RncForm({ dataset }: { dataset: Dataset }): ReactElement {
  const session = useSession();
  const steps = rncStepsOf(useTable(RNC_TYPES_TABLE).rows);
  const { rows } = useTable(RNC_PROPERTIES_TABLE);
  const [chosen, setChosen] = useState<string>();
  const names = dataset.elements.slice(0, MOST_CHOICES).map(({ name }) => name);
  const element = names.find((name) => name === chosen) ?? names[0];
  const isPresent = (row: RncProperties): boolean => row.element === element && row.from === undefined;
  const { type = '', step = '' } = rows.findLast(isPresent) ?? {};
  const limits = steps.find((each) => each.type === type && each.step === step);
  const upgrades = rows.flatMap((row) =>
    row.element === element && row.from !== undefined
      ? ` Step ${row.step} of ${row.type} from ${formatDate(row.from)}.`
      : [],
  );

  function set(newType: string, newStep = stepsOfType(steps, newType)[0]): void {
    const fresh = newType ? [{ element, type: newType, step: newStep }] : [];
    void session.attempt(() =>
      session.tables.update(RNC_PROPERTIES_TABLE, (stored) => [
        ...stored.filter((row) => !isPresent(row)),
        ...fresh,
      ]),
    );
  }

  return (
    <Stack>
      <ChoiceField label="RNC" value={element} choices={names} onChange={setChosen} />
      <Pair>
        <ChoiceField
          label="RNC type"
          value={type}
          choices={[['', 'Not set'], ...typesOf(steps)]}
          onChange={(chosenType) => set(chosenType)}
        />
        <ChoiceField
          label="Capacity step"
          value={step}
          choices={stepsOfType(steps, type)}
          onChange={(chosenStep) => set(type, chosenStep)}
        />
      </Pair>
      <Hint>
        {limits
          ? describeLimits(limits) + upgrades.join('')
          : 'Choose a type and a step to get its fill factor.'}
      </Hint>
    </Stack>
  );
}
