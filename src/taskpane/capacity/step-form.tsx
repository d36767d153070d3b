import { useState, type ReactElement } from 'react';
import type { CapacityStep, Equipment } from '../../kpi/pack.ts';
import type { InstalledStep } from '../../kpi/steps.ts';
import { withUnit } from '../../report/capacity/wording.ts';
import type { Dataset } from '../../series/dataset.ts';
import { formatDate } from '../../series/time.ts';
import { installedTable, rowOfStep, stepsOf, typesTable } from '../../study/tables/step-tables.ts';
import { ChoiceField } from '../components/fields.tsx';
import { Hint, Pair, Stack } from '../components/layout.tsx';
import { TableEditor } from '../components/table-editor.tsx';
import { useSession, useTable } from '../session/hooks.ts';

const MOST_CHOICES = 500;

function typesOf(steps: readonly CapacityStep[]): string[] {
  return [...new Set(steps.map(({ type }) => type))];
}

function stepsOfType(steps: readonly CapacityStep[], type: string | undefined): string[] {
  return steps.filter((step) => step.type === type).map(({ step }) => step);
}

function describeLimits({ limits, note }: CapacityStep, equipment: Equipment): string {
  const parts = equipment.limits.map(({ kpi, header, unit }) => `${header} ${withUnit(limits[kpi], unit)}`);
  return `${parts.join(' · ')}.${note ? ` ${note}.` : ''}`;
}

function useSteps(equipment: Equipment): readonly CapacityStep[] {
  return stepsOf(equipment, useTable(typesTable(equipment)).rows);
}

export function StepTables({ equipment }: { equipment: Equipment }): ReactElement {
  const steps = useSteps(equipment);
  return (
    <Stack>
      <TableEditor
        table={installedTable(equipment)}
        noun="step or upgrade"
        choicesFor={(key, { type }) =>
          key === 'type' ? typesOf(steps) : key === 'step' ? stepsOfType(steps, type) : undefined
        }
      />
      <TableEditor
        table={typesTable(equipment)}
        noun={`${equipment.name} type`}
        defaults={equipment.steps.map(rowOfStep)}
      />
    </Stack>
  );
}

/** An element's present type and capacity step, and the limits that they fill in. */
export function StepForm({ dataset, equipment }: { dataset: Dataset; equipment: Equipment }): ReactElement {
  const session = useSession();
  const steps = useSteps(equipment);
  const { rows } = useTable(installedTable(equipment));
  const [chosen, setChosen] = useState<string>();
  const names = dataset.elements.slice(0, MOST_CHOICES).map(({ name }) => name);
  const element = names.find((name) => name === chosen) ?? names[0];
  const isPresent = (row: InstalledStep): boolean => row.element === element && row.from === undefined;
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
      session.tables.update(installedTable(equipment), (stored) => [
        ...stored.filter((row) => !isPresent(row)),
        ...fresh,
      ]),
    );
  }

  return (
    <Stack>
      <ChoiceField label={equipment.name} value={element} choices={names} onChange={setChosen} />
      <Pair>
        <ChoiceField
          label={`${equipment.name} type`}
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
          ? describeLimits(limits, equipment) + upgrades.join('')
          : 'Choose a type and a step to get its limits.'}
      </Hint>
    </Stack>
  );
}
