import * as z from 'zod/mini';
import { createTurns } from '../../common/in-turn.ts';
import type { InputRow, InputTable } from '../../settings/input-table.ts';
import type { Section } from '../../workbook/settings-document.ts';
import { readSettingsSheet, readTable, type SettingsSheet } from '../../workbook/settings-sheet.ts';
import { writeTable } from '../../workbook/settings-writer.ts';
import type { Workbook } from '../../workbook/workbook.ts';
import type { SavedChoices } from './saved-choices.ts';
import type { PaneStore } from './state.ts';

/** Once a workbook has had a Settings sheet, it is worth looking for under other names. */
const TABLES_SECTION: Section<{ used: boolean }> = {
  key: 'tables',
  schema: z.object({ used: z.boolean() }),
  defaults: { used: false },
};

/** The tables of the Settings sheet. The sheet is their only home, so edits there and in the pane cannot disagree. */
export class PlannerTables {
  private readonly workbook: Workbook;
  private readonly store: PaneStore;
  private readonly choices: SavedChoices;
  private readonly inTurn = createTurns();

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
      await writeTable(this.workbook, sheet, table, change(readTable(sheet, table).rows));
      await this.read();
      this.store.setState(({ settingsSheet }) => ({ paneEdit: settingsSheet }));
      await this.rememberUse();
    });
  }

  /** Writes to the workbook, so it waits for something that the planner does in the pane. */
  async rememberUse(): Promise<void> {
    const used = this.store.getState().settingsSheet.rows.length > 0;
    if (used !== this.choices.get(TABLES_SECTION).used) await this.choices.update(TABLES_SECTION, { used });
  }

  private async read(): Promise<SettingsSheet> {
    const { used } = this.choices.get(TABLES_SECTION);
    const wasSeen = this.store.getState().settingsSheet.rows.length > 0;
    const sheet = await readSettingsSheet(this.workbook, used || wasSeen);
    if (JSON.stringify(sheet) !== JSON.stringify(this.store.getState().settingsSheet))
      this.store.setState({ settingsSheet: sheet });
    return sheet;
  }
}
