import * as z from 'zod/mini';
import { createTurns } from '../../common/in-turn.ts';
import type { NumberHabit } from '../../import/values/typed-number.ts';
import type { InputRow, InputTable } from '../../study/tables/input-table.ts';
import type { Section } from '../../workbook/settings-document.ts';
import {
  readSettingsSheet,
  readTable,
  tableText,
  tableTitles,
  type SettingsSheet,
} from '../../workbook/settings-sheet.ts';
import { writeTable } from '../../workbook/settings-writer.ts';
import type { Workbook } from '../../workbook/workbook.ts';
import type { SavedChoices } from './saved-choices.ts';
import type { PaneStore } from './state.ts';

const schema = z.object({
  /** Once a workbook has had a Settings sheet, it is worth looking for under other names. */
  used: z.boolean(),
  /** The titles of the tables that had rows when they were last seen. */
  filled: z.optional(z.array(z.string())),
});

const TABLES_SECTION: Section<z.infer<typeof schema>> = {
  key: 'tables',
  schema,
  defaults: { used: false, filled: [] },
};

/** The tables of the Settings sheet. The sheet is their only home, so edits there and in the pane cannot disagree. */
export class PlannerTables {
  private readonly workbook: Workbook;
  private readonly store: PaneStore;
  private readonly choices: SavedChoices;
  private readonly inTurn = createTurns();
  private numbers?: NumberHabit;

  constructor(workbook: Workbook, store: PaneStore, choices: SavedChoices) {
    this.workbook = workbook;
    this.store = store;
    this.choices = choices;
  }

  /** Reads the sheet again, after any edit that is under way. */
  refresh(): Promise<SettingsSheet> {
    return this.inTurn(() => this.read());
  }

  update<Row extends InputRow<Row>>(
    table: InputTable<Row>,
    change: (rows: Row[]) => readonly Row[],
  ): Promise<void> {
    return this.inTurn(async () => {
      const sheet = await this.read();
      this.reportLoss();
      await writeTable(this.workbook, sheet, table, change(readTable(sheet, table).rows));
      await this.read();
      this.store.setState(({ settingsSheet }) => ({ paneEdit: settingsSheet }));
      await this.rememberUse();
    });
  }

  /** Warns of the tables that the workbook has had and has no more. */
  reportLoss(): void {
    const { used } = this.choices.get(TABLES_SECTION);
    const titles = this.lostTitles();
    const tables = `${titles.length === 1 ? 'table' : 'tables'} ${titles.join(', ')}`;
    const loss =
      used && this.store.getState().settingsSheet.rows.length === 0
        ? `The Settings sheet is lost${titles.length > 0 ? `, with its ${tables}` : ''}.`
        : titles.length > 0 && `The Settings sheet has lost its ${tables}.`;
    this.store.setState({
      loss: loss ? `${loss} Runs go without those rows until you put them back.` : undefined,
    });
  }

  /** The planner has seen the warning. */
  acceptLoss(): Promise<void> {
    this.store.setState({ loss: undefined });
    return this.remember(false, []);
  }

  /** Writes to the workbook, so it waits for something that the planner does in the pane. */
  rememberUse(): Promise<void> {
    return this.remember(this.choices.get(TABLES_SECTION).used, this.lostTitles());
  }

  private lostTitles(): string[] {
    const present = tableTitles(this.store.getState().settingsSheet);
    return (this.choices.get(TABLES_SECTION).filled ?? []).filter((title) => !present.includes(title));
  }

  private async remember(wasUsed: boolean, lost: string[]): Promise<void> {
    const sheet = this.store.getState().settingsSheet;
    const used = wasUsed || sheet.rows.length > 0;
    const filled = [...lost, ...tableTitles(sheet).filter((title) => tableText(sheet, title))].sort();
    const before = this.choices.get(TABLES_SECTION);
    if (used !== before.used || filled.join() !== (before.filled ?? []).join())
      await this.choices.update(TABLES_SECTION, { used, filled });
  }

  private async read(): Promise<SettingsSheet> {
    const { used } = this.choices.get(TABLES_SECTION);
    const wasSeen = this.store.getState().settingsSheet.rows.length > 0;
    this.numbers ??= { decimal: await this.workbook.decimalMark(), asks: true };
    const sheet = { ...(await readSettingsSheet(this.workbook, used || wasSeen)), numbers: this.numbers };
    if (JSON.stringify(sheet) !== JSON.stringify(this.store.getState().settingsSheet))
      this.store.setState({ settingsSheet: sheet });
    return sheet;
  }
}
