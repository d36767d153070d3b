import type { ReactElement } from 'react';
import { parseOrder, settingValueOf } from '../../forecast/request-text.ts';
import type { Method, MethodSetting, SettingValue } from '../../models/method.ts';
import type { Tuning } from '../../study/settings/fitting.ts';
import { ChoiceField, NumberField, TextField } from '../components/fields.tsx';
import { FormDialog } from '../components/form-dialog.tsx';
import { Hint } from '../components/layout.tsx';
import { useChoices } from '../session/hooks.ts';

const AUTOMATIC = ['', 'Automatic'] as const;

interface SettingFieldProps {
  setting: MethodSetting;
  value: SettingValue | undefined;
  /** Empty for automatic. */
  onChange(text: string): void;
}

function SettingField({ setting, value, onChange }: SettingFieldProps): ReactElement {
  const field = { label: setting.label, hint: setting.hint, placeholder: 'Automatic' };
  const text = String(value ?? '');
  switch (setting.kind) {
    case 'text':
      return <TextField {...field} value={text} onCommit={onChange} />;
    case 'choice':
      return (
        <ChoiceField {...field} value={text} choices={[AUTOMATIC, ...setting.choices]} onChange={onChange} />
      );
    case 'switch':
      return (
        <ChoiceField
          {...field}
          value={text}
          choices={[AUTOMATIC, ['true', 'On'], ['false', 'Off']]}
          onChange={onChange}
        />
      );
    default:
      return (
        <NumberField
          {...field}
          value={typeof value === 'number' ? value : undefined}
          min={setting.min}
          max={setting.max}
          whole={setting.kind === 'integer'}
          onChange={(number) => onChange(String(number ?? ''))}
        />
      );
  }
}

/** What a method is for, and the choices that it leaves to the planner. */
export function MethodTuning({ method, onClose }: { method: Method; onClose(): void }): ReactElement {
  const [{ tunings }, update] = useChoices();
  const tuning: Tuning = tunings[method.id] ?? { settings: {} };
  const tune = (changes: Partial<Tuning>): void =>
    update({ tunings: { ...tunings, [method.id]: { ...tuning, ...changes } } });

  function set(key: string, text: string): void {
    const others = Object.entries(tuning.settings).filter(([name]) => name !== key);
    tune({
      settings: Object.fromEntries(text ? [...others, [key, settingValueOf(method, key, text)]] : others),
    });
  }

  return (
    <FormDialog title={method.name} confirm="Done" onClose={onClose}>
      <Hint>{method.description}</Hint>
      {method.takesOrder && (
        <TextField
          label="Order"
          hint="p,d,q or p,d,q,P,D,Q"
          placeholder="Automatic"
          value={tuning.order ?? ''}
          check={parseOrder}
          onCommit={(order) => tune({ order })}
        />
      )}
      {method.settings?.map((setting) => (
        <SettingField
          key={setting.key}
          setting={setting}
          value={tuning.settings[setting.key]}
          onChange={(text) => set(setting.key, text)}
        />
      ))}
    </FormDialog>
  );
}
