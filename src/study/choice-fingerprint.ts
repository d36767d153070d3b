import { Fingerprint } from '../common/fingerprint.ts';
import { choicesIn, lazily, mergeStudy, SETTINGS, type ChoiceName, type StudyPart } from './study.ts';

/** For a result that does not say which choices it read. */
export const EVERY_CHOICE = '*';

/** Of the value in force. `name` is a choice's, or that and one of its keys, as in `tunings.arma`. */
export function choiceFingerprint(choices: StudyPart, name: string): string {
  const study = mergeStudy(choices);
  const [choice, key] = name.split('.') as [ChoiceName, string?];
  const value =
    name === EVERY_CHOICE
      ? Object.fromEntries(choicesIn(SETTINGS).map(([each]) => [each, study[each]]))
      : key === undefined
        ? study[choice]
        : (study[choice] as Record<string, unknown> | undefined)?.[key];
  return new Fingerprint().addText(JSON.stringify(value) ?? '').toString();
}

/** The same choices, which tell `onRead` of each one that is used. */
export function notingChoices(
  choices: StudyPart,
  onRead: (name: string, fingerprint: string) => void,
): StudyPart {
  const note = (name: string): void => onRead(name, choiceFingerprint(choices, name));
  return lazily(
    choicesIn(SETTINGS).map(([name]) => name),
    (name: ChoiceName) => {
      // A result rests on its own method's tuning, and on no other's.
      if (name === 'tunings')
        return new Proxy(choices.tunings ?? {}, {
          get: (all, method: string) => (note(`${name}.${method}`), all[method]),
        });
      note(name);
      return choices[name];
    },
  );
}
