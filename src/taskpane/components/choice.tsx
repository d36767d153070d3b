import { Switch } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { SWITCH, valueOf } from '../../study/kinds.ts';
import type { Choice as Declared } from '../../study/setting.ts';
import { SETTINGS, type ChoiceName } from '../../study/study.ts';
import { useChoices } from '../session/hooks.ts';
import { ChoiceField, TextField } from './fields.tsx';
import { NamePicker } from './name-picker.tsx';

interface ChoiceProps {
  name: ChoiceName;
  /** In place of the setting's own. */
  label?: string;
  hint?: string;
  /** What holds while the field is empty, where the data decides that. */
  usual?: string | number;
  /** What a list is picked from, or a drop-down offers, as names or as pairs of a value and its wording. */
  offers?: readonly (string | readonly [string, string])[];
}

/** The field of one of the study's choices, as its setting declares it. */
export function Choice({ name, hint, usual, offers, ...own }: ChoiceProps): ReactElement {
  const [choices, choose] = useChoices();
  const { kind, label: declared, default: standard, unset = '' } = SETTINGS[name] as Declared;
  const { format = String, options } = kind;
  const label = own.label ?? declared;
  const value = choices[name];
  const empty = String(usual ?? unset).replace(/^./, (letter) => letter.toUpperCase());
  const set = (chosen: unknown): void => choose({ [name]: chosen });
  if (kind === SWITCH)
    return <Switch label={label} checked={value === true} onChange={(_, { checked }) => set(checked)} />;
  if (kind.isList) {
    const picked = (chosen: string[]): void => set(chosen.length > 0 ? chosen : undefined);
    return (
      <NamePicker
        multiple
        label={label}
        none={empty}
        names={offers as string[]}
        chosen={(value ?? []) as string[]}
        onChange={picked}
      />
    );
  }
  const text = value === undefined ? '' : format(value);
  const offered = offers ?? options;
  if (!offered) {
    const read = (typed: string): unknown => (typed ? valueOf(kind, typed) : undefined);
    return (
      <TextField
        label={label}
        hint={hint}
        placeholder={empty}
        value={text}
        hasNumbers={kind.hasNumbers}
        check={read}
        onCommit={(typed) => set(read(typed))}
      />
    );
  }
  // What is in force stays in sight, though this data or this workbook may no longer offer it.
  const isOffered = offered.some((each) => [each].flat()[0] === text);
  const all = [
    ...(standard === undefined ? [['', empty] as const] : []),
    ...offered,
    ...(isOffered || !text ? [] : [text]),
  ];
  return (
    <ChoiceField
      label={label}
      hint={hint}
      value={text}
      choices={all}
      onChange={(chosen) => set(standard === undefined ? chosen || undefined : chosen)}
    />
  );
}
