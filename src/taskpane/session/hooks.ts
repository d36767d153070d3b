import { createContext, use, useCallback, useEffect, useMemo } from 'react';
import { useStore } from 'zustand';
import type { NumberHabit } from '../../import/values/typed-number.ts';
import type { RowValues } from '../../report/read-back.ts';
import type { Dataset } from '../../series/dataset.ts';
import { mergeStudy, type Choices } from '../../study/study.ts';
import type { InputRow, InputTable } from '../../study/tables/input-table.ts';
import type { Section } from '../../workbook/settings-document.ts';
import { readTable, type TableContent } from '../../workbook/settings-sheet.ts';
import { STUDY_SECTION } from '../../workbook/stored-study.ts';
import { RESULTS_SECTION } from './result-sheets.ts';
import type { Session } from './session.ts';
import { shownData, type PaneState, type TabId } from './state.ts';

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  return use(SessionContext)!;
}

export function usePane<Part>(select: (state: PaneState) => Part): Part {
  return useStore(useSession().store, select);
}

/** Work that started by itself does not count: a button that went dead under the pointer would lose the click. */
export function useBusy(): boolean {
  return usePane(({ activity }) => activity !== undefined && !activity.followsEdit);
}

export function useDataset(): Dataset | undefined {
  return usePane(({ data }) => shownData(data)?.dataset);
}

export function useSection<Value extends object>(
  section: Section<Value>,
): [Value, (changes: Partial<Value>) => void] {
  const { choices } = useSession();
  const value = usePane(() => choices.get(section));
  return [value, useCallback((changes) => void choices.update(section, changes), [choices, section])];
}

/** The study without its tables, and a function that changes it. */
export function useChoices(): [Choices, (changes: Partial<Choices>) => void] {
  const [chosen, choose] = useSection(STUDY_SECTION);
  return [useMemo(() => mergeStudy(chosen), [chosen]), choose];
}

export function useNumberHabit(): NumberHabit {
  return usePane(({ settingsSheet }) => settingsSheet.numbers) ?? {};
}

export function useTable<Row extends InputRow<Row>>(table: InputTable<Row>): TableContent<Row> {
  const sheet = usePane(({ settingsSheet }) => settingsSheet);
  return useMemo(() => readTable(sheet, table), [sheet, table]);
}

export function useResultStatus(result: string): 'none' | 'current' | 'stale' {
  const [{ records }] = useSection(RESULTS_SECTION);
  const isStale = usePane(({ stale }) => stale.includes(result));
  if (!records.some((each) => each.result === result)) return 'none';
  return isStale ? 'stale' : 'current';
}

/** The row that is selected on one of this tab's sheets. */
export function useSelectedRow(tab: TabId): RowValues | undefined {
  return usePane(({ selectedRow }) => (selectedRow?.tab === tab ? selectedRow.values : undefined));
}

/** Calls `run` when a button elsewhere has opened this tab to run it. */
export function useRunRequest(tab: TabId, run: () => void): void {
  const { store } = useSession();
  const isRequested = usePane(({ runRequest }) => runRequest === tab);
  useEffect(() => {
    if (!isRequested || store.getState().runRequest !== tab) return;
    store.setState({ runRequest: undefined });
    run();
  });
}
