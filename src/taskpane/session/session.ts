import { throwIfCancelled } from '../../common/errors.ts';
import { createTurns } from '../../common/in-turn.ts';
import { FitMemory } from '../../jobs/fit-memory.ts';
import type { Pool } from '../../jobs/job.ts';
import { READING } from '../../study/settings/reading.ts';
import { pick, type StudyPart } from '../../study/study.ts';
import { MEANINGS_TABLE } from '../../study/tables/meanings-table.ts';
import { tableText } from '../../workbook/settings-sheet.ts';
import { sameSheetName } from '../../workbook/sheet-names.ts';
import { DATA_SECTION, STUDY_SECTION } from '../../workbook/stored-study.ts';
import type { Workbook } from '../../workbook/workbook.ts';
import { dataSheetsOf } from '../data/data-sheets.ts';
import { loadData } from '../data/load-data.ts';
import { DataKeeper } from './data-keeper.ts';
import { pacedProgress } from './paced-progress.ts';
import { createPaneJob, type PaneJob } from './pane-job.ts';
import { PlannerTables } from './planner-tables.ts';
import { ResultSheets } from './result-sheets.ts';
import { followSelection, lastRunTab } from './result-tabs.ts';
import { SavedChoices } from './saved-choices.ts';
import type { SessionParts } from './session-parts.ts';
import { updateStart } from './start-page.ts';
import { createPaneStore, showFailure, type Message, type PaneState } from './state.ts';
import { TypedFields } from './typed-fields.ts';

/** A paste arrives as several edits; they are read once, when they stop. */
const EDIT_PAUSE_MS = 300;

/** Differs when the study asks for the data to be read in another way. */
function readingIn({ sections, settingsSheet }: PaneState): string {
  const chosen = (sections[STUDY_SECTION.key] ?? {}) as StudyPart;
  return JSON.stringify([pick(chosen, READING), tableText(settingsSheet, MEANINGS_TABLE.title)]);
}

/** The pane's dealings with one workbook. */
export class Session implements SessionParts {
  readonly store = createPaneStore();
  readonly memory = new FitMemory();
  readonly fields = new TypedFields((text) => this.store.setState({ message: { intent: 'warning', text } }));
  readonly workbook: Workbook;
  readonly pool: Pool;
  readonly choices: SavedChoices;
  readonly tables: PlannerTables;
  readonly data: DataKeeper;
  readonly results: ResultSheets;
  private readonly editedSheets = new Set<string>();
  /** Those beside the data, which the next run looks at. */
  private readonly recalculatedSheets = new Set<string>();
  /** A run must wait for the edits that are being taken in. */
  private readonly inTurn = createTurns();
  private editTimer?: ReturnType<typeof setTimeout>;

  constructor(workbook: Workbook, pool: Pool) {
    this.workbook = workbook;
    this.pool = pool;
    this.choices = new SavedChoices(workbook, this.store);
    this.tables = new PlannerTables(workbook, this.store, this.choices);
    this.data = new DataKeeper(this.store, pool, (context) => loadData(this, context));
    this.results = new ResultSheets(workbook, this.store, this.choices);
  }

  /** Starts following the workbook. Gives a function that stops it. */
  open(): () => void {
    const stopEdits = this.workbook.onInputChanged((sheet, isRecalculation) => {
      if (isRecalculation) {
        if (this.isDataSheet(sheet)) this.data.doubt();
        else this.recalculatedSheets.add(sheet);
        return;
      }
      this.editedSheets.add(sheet);
      clearTimeout(this.editTimer);
      this.editTimer = setTimeout(() => void this.attempt(() => this.takeInEdits()), EDIT_PAUSE_MS);
    });
    const stopSettings = this.workbook.onSettingsChanged(() => void this.attempt(() => this.takeInChoices()));
    const stopSelections = followSelection(this);
    const stopWatching = this.store.subscribe((now, before) => {
      if (now.tab !== before.tab) this.fields.dropWrong();
      const hasNewStudy =
        now.settingsSheet !== before.settingsSheet || now.sections.study !== before.sections.study;
      if (now.opened && hasNewStudy && readingIn(now) !== readingIn(before)) void this.data.refresh();
      const hasNewData = now.data !== before.data && now.data.status !== 'reading';
      if (hasNewData || hasNewStudy || (before.activity && !now.activity)) this.findStale();
    });
    void this.attempt(async () => {
      await this.choices.refresh();
      await this.results.listSheets();
      await this.tables.refresh();
      const last = lastRunTab(this);
      const { tab, isTabChosen } = this.store.getState();
      const showsRanking =
        tab === 'data' && !isTabChosen && (last === 'capacity' || last === 'plan' || last === 'hotspots');
      this.store.setState({ opened: true, ...(showsRanking && { tab: last }) });
      await this.data.refresh();
    }).then((isDone) => isDone || this.store.setState({ hasFailedToOpen: true }));
    return () => {
      stopEdits();
      stopSettings();
      stopSelections();
      stopWatching();
      clearTimeout(this.editTimer);
      this.pool.close();
    };
  }

  /** Runs quick work, and shows its failure instead of throwing it. Tells whether it succeeded. */
  async attempt(work: () => Promise<unknown>): Promise<boolean> {
    try {
      await work();
      return true;
    } catch (error) {
      showFailure(this.store, error, () => void this.attempt(work));
      return false;
    }
  }

  /**
   * Runs a button's work, with progress and Cancel, one at a time. The work gives its closing message.
   * `followsEdit`: it runs by itself, after an edit in the pane, so a click meanwhile waits for it.
   * `usesFields`: what is being typed is put in force first, and it does not start while a field is wrong.
   */
  async run(
    stage: string,
    work: (job: PaneJob) => Promise<string | Message | void>,
    { followsEdit = false, usesFields = !followsEdit }: { followsEdit?: boolean; usesFields?: boolean } = {},
  ): Promise<void> {
    if (this.store.getState().activity?.followsEdit) await this.untilIdle();
    if (this.store.getState().activity) return;
    if (usesFields && !this.settleFields()) return;
    const stopping = new AbortController();
    const cancel = (): void => stopping.abort();
    const onProgress = pacedProgress((progress) => {
      if (!stopping.signal.aborted) this.store.setState({ activity: { ...progress, cancel, followsEdit } });
    });
    this.store.setState({ message: undefined });
    onProgress({ stage, share: 0 });
    try {
      // These wait for as long as a cell is being edited, and Cancel must not.
      await Promise.race([
        this.catchUp(),
        new Promise((resolve) => stopping.signal.addEventListener('abort', resolve)),
      ]);
      throwIfCancelled(stopping.signal);
      if (usesFields) this.fields.showStored();
      const context = { pool: this.pool, signal: stopping.signal, onProgress };
      let taken: string | undefined;
      const job = createPaneJob(this, context, async (read) => {
        const { takeInSheetEdits } = await import('../forecast/sheet-edits.ts');
        taken = await takeInSheetEdits(
          this,
          { ...createPaneJob(this, context), data: async () => read },
          followsEdit,
        );
      });
      const outcome = await work(job);
      await updateStart(this, job);
      await this.tables.rememberUse();
      // A warning raised on the way, such as settings that could not be saved, matters more than "done".
      const message: Message =
        typeof outcome === 'object' ? outcome : { intent: 'success', text: outcome ?? '' };
      const text = [message.text, taken].filter(Boolean).join(' ');
      if (text && !this.store.getState().message) this.store.setState({ message: { ...message, text } });
    } catch (error) {
      showFailure(this.store, error, () => void this.run(stage, work, { followsEdit, usesFields }));
    } finally {
      // After a failure this stops the batches that are still under way.
      stopping.abort();
      this.store.setState({ activity: undefined });
    }
  }

  /** Empties results, which no field bears on. */
  reset(work: () => Promise<string>): void {
    void this.run('Resetting', work, { usesFields: false });
  }

  /** Runs the tab that is open; from the Data tab, the one that ran last. */
  async runFromRibbon(): Promise<void> {
    await this.choices.refresh();
    if (!this.settleFields()) return;
    const { tab: open } = this.store.getState();
    const tab = open === 'data' ? (lastRunTab(this) ?? 'forecast') : open;
    this.store.setState({ tab, runRequest: tab });
  }

  private settleFields(): boolean {
    const wrong = this.fields.settle();
    if (wrong) this.store.setState({ message: { intent: 'error', text: `Nothing was run. ${wrong}` } });
    return !wrong;
  }

  private untilIdle(): Promise<void> {
    return new Promise((resolve) => {
      const stop = this.store.subscribe(({ activity }) => {
        if (activity) return;
        stop();
        resolve();
      });
    });
  }

  private async catchUp(): Promise<void> {
    await this.takeInChoices();
    await this.takeInEdits();
    await this.inTurn(() => this.followOtherSheets([...this.recalculatedSheets]));
    this.recalculatedSheets.clear();
    await this.tables.refresh();
    this.tables.reportLoss();
  }

  private async takeInChoices(): Promise<void> {
    const before = this.choices.get(DATA_SECTION);
    await this.choices.refresh();
    if (JSON.stringify(this.choices.get(DATA_SECTION)) !== JSON.stringify(before)) void this.data.refresh();
  }

  private async takeInEdits(): Promise<void> {
    clearTimeout(this.editTimer);
    const edited = [...this.editedSheets];
    this.editedSheets.clear();
    if (edited.length === 0) return;
    edited.forEach((sheet) => this.results.forgetSheet(sheet));
    if (edited.some((sheet) => this.isDataSheet(sheet))) void this.data.refresh();
    else await this.inTurn(() => this.followOtherSheets(edited));
    await this.results.listSheets();
    await this.tables.refresh();
    this.findStale();
  }

  /** Reads the data again if its site database has changed, come or gone. */
  private async followOtherSheets(sheets: readonly string[]): Promise<void> {
    const { data, settingsSheet } = this.store.getState();
    const touched = sheets.filter((sheet) => sheet !== settingsSheet.name);
    const read = data.status === 'ready' ? data.read : undefined;
    const isEmpty = data.status === 'failed' && data.error.code === 'empty';
    if (isEmpty || (touched.length === 0 && !read?.summary.attributeTables.length)) return;
    const { changesNetwork } = await import('../data/other-tables.ts');
    // If there is no telling, the reading says why.
    if (await changesNetwork(this, this.pool, touched, read).catch(() => true)) void this.data.refresh();
  }

  private isDataSheet(sheet: string): boolean {
    return dataSheetsOf(this).some((name) => sameSheetName(name, sheet));
  }

  private findStale(): void {
    const { opened, activity } = this.store.getState();
    if (opened && !activity) void this.attempt(() => this.results.findStale());
  }
}
