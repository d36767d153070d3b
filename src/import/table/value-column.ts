import { cellAddress } from '../cells.ts';
import { RowList, quoted } from '../notes.ts';
import { Form, readNumber } from '../values/numbers.ts';
import { cellText, type MaybeCell } from '../values/text.ts';
import type { Unit } from '../values/units.ts';
import { NumberStore } from './number-store.ts';

const MOST_EXAMPLES = 3;

/** The numbers of one column, and how they were written. */
export class ValueColumn {
  header: string;
  readonly values = new NumberStore();
  /** Only of the doubtful numbers and the percentages. */
  readonly forms = new NumberStore();
  /** How many cells have each `Form`. */
  readonly formCounts = new Float64Array(Form.text + 1);
  /** Whole numbers written without a mark: of three digits, and of more. */
  hasHundreds = false;
  hasUngroupedThousands = false;
  /** The rows with text in place of a number. */
  readonly textRows = new RowList();
  /** Each is a cell's address and text. */
  readonly textExamples: string[] = [];
  doubtfulExample?: string;
  /** Those that its cells name. */
  readonly units: Unit[] = [];
  /** Places in `units`. */
  private readonly unitCodes = new NumberStore();
  private length = 0;

  constructor(header: string) {
    this.header = header;
  }

  /** Tells whether the cell held a number. */
  add(cell: MaybeCell, row: number, column: number): boolean {
    const { value, form, unit } = readNumber(cell);
    if (unit) this.unitCodes.set(this.length, (this.units.indexOf(unit) + 1 || this.units.push(unit)) - 1);
    if (isDoubtful(form)) this.doubtfulExample ??= exampleOf(cell, row, column);
    else if (form === Form.text) {
      this.textRows.add(row);
      if (this.textExamples.length < MOST_EXAMPLES) this.textExamples.push(exampleOf(cell, row, column));
    }
    return typeof cell === 'string' ? this.addWritten(value, form) : this.store(value, form);
  }

  /** Whether a cell of this form must go through `add`, which keeps examples. */
  needsText(form: Form): boolean {
    return form === Form.text || (isDoubtful(form) && this.doubtfulExample === undefined);
  }

  /** Adds what was read from a cell of text. */
  addWritten(value: number, form: Form): boolean {
    if (form === Form.plain) {
      if (value >= 1000) this.hasUngroupedThousands = true;
      else if (value >= 100) this.hasHundreds = true;
    }
    return this.store(value, form);
  }

  private store(value: number, form: Form): boolean {
    const record = this.length++;
    this.formCounts[form]++;
    if (form >= Form.missing) return false;
    this.values.set(record, value);
    if (form >= Form.doubtfulPoint) this.forms.set(record, form);
    return true;
  }

  unitAt(record: number): Unit | undefined {
    const code = this.unitCodes.at(record);
    return Number.isNaN(code) ? undefined : this.units[code];
  }

  get numberCount(): number {
    return this.length - this.formCounts[Form.missing] - this.formCounts[Form.text];
  }
}

function isDoubtful(form: Form): boolean {
  return form === Form.doubtfulPoint || form === Form.doubtfulComma;
}

function exampleOf(cell: MaybeCell, row: number, column: number): string {
  return `${cellAddress(row, column)} is ${quoted(cellText(cell))}`;
}
