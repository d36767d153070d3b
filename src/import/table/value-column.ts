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
    if (typeof cell === 'string' && form === Form.plain) this.noteWhole(value);
    this.formCounts[form]++;
    if (form < Form.missing) this.values.set(this.length, value);
    if (isDoubtful(form) || form === Form.percent) this.forms.set(this.length, form);
    this.length++;
    return form < Form.missing;
  }

  /** Adds what a `NumberScanner` read, up to the first cell whose text `add` must see. Tells where that is. */
  addScanned(values: Float64Array, forms: Uint8Array, from: number, to: number): number {
    const { formCounts } = this;
    const { plain, text, doubtfulPoint, doubtfulComma } = Form;
    let end = from;
    for (; end < to && forms[end] !== text; end++) {
      const form = forms[end];
      if (form === plain) this.noteWhole(values[end]);
      else if (form === doubtfulPoint || form === doubtfulComma) {
        if (this.doubtfulExample === undefined) break;
        this.forms.set(this.length + end - from, form);
      }
      formCounts[form]++;
    }
    if (end > from) this.values.write(this.length, values.subarray(from, end));
    this.length += end - from;
    return end;
  }

  private noteWhole(value: number): void {
    if (value >= 1000) this.hasUngroupedThousands = true;
    else if (value >= 100) this.hasHundreds = true;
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
