import { cellAddress } from '../cells.ts';
import { RowList, quoted } from '../notes.ts';
import { Form, readNumber } from '../values/numbers.ts';
import { cellText, type MaybeCell } from '../values/text.ts';
import type { Unit } from '../values/units.ts';
import { NumberStore } from './number-store.ts';
import { Store } from './store.ts';

const MOST_EXAMPLES = 3;

/** The numbers of one column, and how they were written. */
export class ValueColumn {
  header: string;
  readonly values = new NumberStore();
  readonly forms = new Store(Uint8Array);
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
  /** One more than the place in `units`, or 0. It ends at the last cell with a unit. */
  private readonly unitCodes = new Store(Uint8Array);

  constructor(header: string) {
    this.header = header;
  }

  /** Tells whether the cell held a number. */
  add(cell: MaybeCell, row: number, column: number): boolean {
    const { value, form, unit } = readNumber(cell);
    if (unit) this.addUnit(unit);
    this.values.push(value);
    this.forms.push(form);
    this.formCounts[form]++;
    if (form === Form.plain && typeof cell === 'string') {
      if (value >= 1000) this.hasUngroupedThousands = true;
      else if (value >= 100) this.hasHundreds = true;
    } else if (form === Form.doubtfulPoint || form === Form.doubtfulComma) {
      this.doubtfulExample ??= exampleOf(cell, row, column);
    } else if (form === Form.text) {
      this.textRows.add(row);
      if (this.textExamples.length < MOST_EXAMPLES) this.textExamples.push(exampleOf(cell, row, column));
    }
    return form < Form.missing;
  }

  unitAt(record: number): Unit | undefined {
    return record < this.unitCodes.length ? this.units[this.unitCodes.at(record) - 1] : undefined;
  }

  private addUnit(unit: Unit): void {
    while (this.unitCodes.length < this.values.length) this.unitCodes.push(0);
    this.unitCodes.push(this.units.indexOf(unit) + 1 || this.units.push(unit));
  }

  get numberCount(): number {
    return this.values.length - this.formCounts[Form.missing] - this.formCounts[Form.text];
  }
}

function exampleOf(cell: MaybeCell, row: number, column: number): string {
  return `${cellAddress(row, column)} is ${quoted(cellText(cell))}`;
}
