// A command's flags are the settings of its question.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { messageOf } from '../common/errors.ts';
import { METHODS } from '../forecast/methods.ts';
import { valueOf, type Kind } from '../study/kinds.ts';
import { isRepeatable } from '../study/parts.ts';
import type { Setting } from '../study/setting.ts';
import { METHOD } from '../study/settings/fitting.ts';
import { QUESTIONS, settingNamed, settingsIn, type Question } from '../study/study.ts';

function helpOf(setting: Setting): string {
  const choice = 'kind' in setting ? setting : undefined;
  const { options = setting === METHOD.method ? METHODS.map(({ id }) => id) : undefined, format = String } =
    choice?.kind ?? {};
  const usual = choice?.default ? format(choice.default) : choice?.unset;
  const remarks = [
    options?.join(', '),
    isRepeatable(setting) && 'repeatable',
    usual && `default: ${usual}`,
  ].filter(Boolean);
  return remarks.length > 0 ? `${setting.help} (${remarks.join('; ')})` : setting.help!;
}

/** Gives a function that tells what was typed, by the settings' names. */
export function addFlags(command: Command, question: Question): () => Record<string, unknown> {
  const options = settingsIn(QUESTIONS[question]).flatMap(([name, setting]) => {
    if (!setting.flag) return [];
    const option = new Option(setting.flag, helpOf(setting));
    if (isRepeatable(setting)) option.argParser((text, earlier: string[] = []) => [...earlier, text]);
    command.addOption(option);
    return [[name, option] as const];
  });
  return () =>
    Object.fromEntries(
      options.map(([name, option]) => [name, command.getOptionValue(option.attributeName())]),
    );
}

export function blameFlag(name: string, given: unknown, problem: string): string {
  return `${settingNamed(name).flag!.split(/[ ,]/)[0]} '${given}': ${problem}`;
}

/** For a flag that is no part of a study. */
export function parserOf<Value>(kind: Kind<Value>): (text: string) => Value {
  return (text) => {
    try {
      return valueOf(kind, text);
    } catch (error) {
      throw new InvalidArgumentError(messageOf(error));
    }
  };
}
