import { Field, Input, makeStyles, Select } from '@fluentui/react-components';
import { useRef, useState, type ReactElement } from 'react';
import { HeadroomError, messageOf } from '../../common/errors.ts';
import { formatNumber } from '../../common/text.ts';
import { numberText, parseNumber, parsePercent, settleNumbers } from '../../import/values/typed-number.ts';
import { useNumberHabit } from '../session/hooks.ts';
import { useTypedField } from './field-scope.ts';

const useStyles = makeStyles({
  field: { minWidth: 0, gridTemplateColumns: 'minmax(0, 1fr)', overflowWrap: 'anywhere' },
  control: { minWidth: 0, width: '100%', textOverflow: 'ellipsis' },
});

interface FieldProps {
  label: string;
  hint?: string;
  placeholder?: string;
}

interface TextFieldProps extends FieldProps {
  value: string;
  /** Throws if text that is not empty is wrong; the error's message shows under the field. */
  check?(text: string): unknown;
  /** Its numbers are read by the user's region, and shown as they were understood. */
  hasNumbers?: boolean;
  /** Writes in what good text leaves unsaid, such as a unit. */
  complete?(text: string): string;
  /** At each keystroke: with the text if it is good, else with `value`. */
  onType?(text: string): void;
  /** On Enter or on leaving the field, if the text is good and has changed. */
  onCommit?(text: string): void;
}

function problemWith(text: string, check: TextFieldProps['check']): string | undefined {
  try {
    if (text.trim()) check?.(text.trim());
  } catch (error) {
    return messageOf(error);
  }
}

export function TextField({
  label,
  hint,
  placeholder,
  value,
  check: checkOwn = () => {},
  hasNumbers,
  complete: completeOwn = (text) => text,
  onType,
  onCommit,
}: TextFieldProps): ReactElement {
  const styles = useStyles();
  const input = useRef<HTMLInputElement>(null);
  const [draft, setDraft] = useState<{ text: string; over: string; isTyping: boolean }>();
  // A draft outlives typing until the value that it replaced has changed, so a slow save does not flash the old text.
  const text = draft && (draft.isTyping || draft.over === value) ? draft.text : value;
  if (draft && !draft.isTyping && draft.over !== value) setDraft(undefined);
  const habit = useNumberHabit();
  const [doubt, setDoubt] = useState<string>();
  const settle = (typed: string): ReturnType<typeof settleNumbers> =>
    hasNumbers ? settleNumbers(typed, habit) : { text: typed, warnings: [] };
  const check = (typed: string): unknown => checkOwn(settle(typed).text);
  const complete = (typed: string): string => completeOwn(settle(typed).text);
  const problem = problemWith(text, check);

  function commit(): void {
    if (!draft?.isTyping) return;
    const whole = problem ? text : complete(text.trim());
    setDraft({ text: whole, over: value, isTyping: false });
    setDoubt(problem ? undefined : settle(text.trim()).warnings[0]);
    if (!problem && whole !== value) onCommit?.(whole);
  }

  useTypedField({
    label,
    problem,
    hasDraft: text !== value,
    isTyping: draft?.isTyping ?? false,
    isShown: () => !input.current?.closest('[hidden]'),
    commit,
    showStored: () => setDraft(undefined),
  });

  return (
    <Field
      className={styles.field}
      size="small"
      label={label}
      hint={hint}
      validationMessage={draft?.isTyping ? undefined : (problem ?? doubt)}
      validationState={problem ? undefined : 'warning'}
    >
      <Input
        ref={input}
        className={styles.control}
        input={{ className: styles.control }}
        size="medium"
        value={text}
        placeholder={placeholder}
        onChange={(_, { value: typed }) => {
          setDraft({ text: typed, over: value, isTyping: true });
          onType?.(problemWith(typed, check) ? value : complete(typed.trim()));
        }}
        onBlur={commit}
        onKeyDown={({ key }) => key === 'Enter' && commit()}
      />
    </Field>
  );
}

interface NumberFieldProps extends FieldProps {
  value: number | undefined;
  min: number;
  max?: number;
  whole?: boolean;
  /** Undefined when the field is emptied. */
  onChange(value: number | undefined): void;
}

export function NumberField({
  value,
  min,
  max = Infinity,
  whole,
  onChange,
  ...field
}: NumberFieldProps): ReactElement {
  const numberIn = (text: string): number | undefined =>
    parseNumber(text) ?? (field.label.includes('%') ? parsePercent(text) : undefined);
  function check(text: string): void {
    const number = numberIn(text);
    if (number !== undefined && number >= min && number <= max && (!whole || Number.isInteger(number)))
      return;
    const range =
      max === Infinity
        ? `of ${formatNumber(min)} or more`
        : `from ${formatNumber(min)} to ${formatNumber(max)}`;
    throw new HeadroomError('usage', `Type a ${whole ? 'whole ' : ''}number ${range}.`);
  }
  return (
    <TextField
      {...field}
      value={value === undefined ? '' : numberText(value)}
      hasNumbers
      check={check}
      onCommit={(text) => onChange(numberIn(text))}
    />
  );
}

interface ChoiceFieldProps<Value extends string> extends FieldProps {
  value: Value;
  /** Values, or pairs of a value and its wording. */
  choices: readonly (Value | readonly [Value, string])[];
  onChange(value: Value): void;
}

export function ChoiceField<Value extends string>({
  label,
  hint,
  value,
  choices,
  onChange,
}: ChoiceFieldProps<Value>): ReactElement {
  const styles = useStyles();
  return (
    <Field className={styles.field} size="small" label={label} hint={hint}>
      <Select
        size="medium"
        select={{ className: styles.control }}
        value={value}
        onChange={(_, chosen) => onChange(chosen.value as Value)}
      >
        {choices.map((choice) => {
          const [id, wording] = typeof choice === 'string' ? [choice, choice] : choice;
          return (
            <option key={id} value={id}>
              {wording}
            </option>
          );
        })}
      </Select>
    </Field>
  );
}
