import { useMemo, type ReactElement } from 'react';
import { distinctKpis } from '../../kpi/match-kpi.ts';
import { targetNames } from '../../network/targets.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { NameKind } from '../../study/tables/input-table.ts';
import { useNetwork } from '../forecast/use-network.ts';
import { useDataset } from '../session/hooks.ts';
import { TextField } from './fields.tsx';
import { NamePicker } from './name-picker.tsx';

interface NameFieldProps {
  label: string;
  kind: NameKind;
  value: string;
  required?: boolean;
  onChange(name: string): void;
}

function KnownNames({
  dataset,
  kind,
  value,
  label,
  required,
  onChange,
}: NameFieldProps & { dataset: Dataset }): ReactElement {
  const network = useNetwork(dataset);
  const names = useMemo(() => {
    if (kind === 'element') return targetNames(network.elements);
    return kind === 'column' ? [...network.names.columns] : distinctKpis(network).map(({ id }) => id);
  }, [kind, network]);
  return (
    <NamePicker
      label={label}
      names={names}
      chosen={value ? [value] : []}
      none={required ? undefined : 'All'}
      onChange={([name = '']) => onChange(name)}
    />
  );
}

/** A name in a table's row, from a list of those that the data has. */
export function NameField(props: NameFieldProps): ReactElement {
  const dataset = useDataset();
  return dataset ? (
    <KnownNames {...props} dataset={dataset} />
  ) : (
    <TextField label={props.label} value={props.value} onType={props.onChange} />
  );
}
