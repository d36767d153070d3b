import { Fingerprint } from '../common/fingerprint.ts';
import { choicesIn, mergeStudy, SETTINGS, type ChoiceName, type StudyPart } from './study.ts';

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
