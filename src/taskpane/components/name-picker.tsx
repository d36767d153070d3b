import { Combobox, Field, makeStyles, Option } from '@fluentui/react-components';
import { useState, type ReactElement } from 'react';
import { formatNumber } from '../../common/text.ts';

/** A network has tens of thousands of cells; typing narrows the list. */
const MOST_OPTIONS = 60;

const useStyles = makeStyles({
  control: { minWidth: 0, gridTemplateColumns: 'minmax(0, 1fr) auto', textOverflow: 'ellipsis' },
  list: { maxHeight: '320px', overflowWrap: 'anywhere' },
});

interface NamePickerProps {
  label: string;
  names: readonly string[];
  chosen: readonly string[];
  /** Default: the name itself. */
  labelOf?(name: string): string;
  multiple?: boolean;
  /** The wording of a first option that chooses no name, such as "All elements". */
  none?: string;
  onChange(chosen: string[]): void;
}

export function NamePicker({
  label,
  names,
  chosen,
  labelOf = (name) => name,
  multiple,
  none,
  onChange,
}: NamePickerProps): ReactElement {
  const styles = useStyles();
  const [search, setSearch] = useState<string>();
  const matches = names.filter((name) =>
    `${labelOf(name)} ${name}`.toLowerCase().includes(search?.toLowerCase() ?? ''),
  );
  return (
    <Field size="small" label={label}>
      <Combobox
        className={styles.control}
        input={{ className: styles.control }}
        listbox={{ className: styles.list }}
        size="medium"
        multiselect={multiple}
        value={search ?? (chosen.map(labelOf).join(', ') || none || '')}
        selectedOptions={chosen.length > 0 ? [...chosen] : ['']}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => setSearch(target.value)}
        onOpenChange={(_, { open }) => open || setSearch(undefined)}
        onOptionSelect={(_, { optionValue, selectedOptions }) => {
          // Fluent clears the selection while the planner types a search.
          if (optionValue === undefined) return;
          setSearch(undefined);
          onChange(optionValue === '' ? [] : selectedOptions.filter(Boolean));
        }}
      >
        {none && !search && <Option value="">{none}</Option>}
        {matches.slice(0, MOST_OPTIONS).map((name) => (
          <Option key={name} value={name}>
            {labelOf(name)}
          </Option>
        ))}
        {matches.length > MOST_OPTIONS && (
          <Option disabled>{`Type to find ${formatNumber(matches.length - MOST_OPTIONS)} more`}</Option>
        )}
      </Combobox>
    </Field>
  );
}
