import type { ReadOptions } from '../../import/options.ts';
import { useSection, useSession } from '../session/hooks.ts';
import { changeData } from './data-actions.ts';
import { DATA_SECTION } from './load-data.ts';

/** The planner's corrections. A change is saved in the workbook, and the data is read again. */
export function useReadOptions(): [ReadOptions, (changes: ReadOptions) => void] {
  const session = useSession();
  const [{ options }] = useSection(DATA_SECTION);
  return [options, (changes) => void changeData(session, { options: { ...options, ...changes } })];
}
