import type { MemoryWorkbook } from '../../workbook/memory-workbook.ts';
import type { InputSheet } from '../../workbook/sheet-content.ts';

const MOST_EDITS = 50;

interface Edit {
  from: InputSheet;
  to: InputSheet;
}

/** Makes the planner's edits in the grid, and can take them back. */
export class EditHistory {
  readonly #workbook: MemoryWorkbook;
  #undoable: Edit[] = [];
  #redoable: Edit[] = [];

  constructor(workbook: MemoryWorkbook) {
    this.#workbook = workbook;
  }

  apply(from: InputSheet, to: InputSheet): void {
    this.#workbook.putInput(to);
    this.#undoable = [...this.#undoable.slice(1 - MOST_EDITS), { from, to }];
    this.#redoable = [];
  }

  undo(): void {
    this.#reverseLast(this.#undoable, this.#redoable);
  }

  redo(): void {
    this.#reverseLast(this.#redoable, this.#undoable);
  }

  #reverseLast(edits: Edit[], reversed: Edit[]): void {
    const edit = edits.pop();
    // If the pane has written to the sheet since, going back would lose that too.
    if (!edit || !this.#workbook.content.sheets.includes(edit.to)) return;
    this.#workbook.putInput(edit.from);
    void this.#workbook.showSheet(edit.from.name);
    reversed.push({ from: edit.to, to: edit.from });
  }
}
