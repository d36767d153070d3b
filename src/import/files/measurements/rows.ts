import { counted, formatNumber, listed } from '../../../common/text.ts';
import type { Cell } from '../../cells.ts';
import { OTHER_BINS, binName } from '../../layout/vocabulary.ts';
import { LIMITS, limitError } from '../../limits.ts';
import { quoted, type Notes } from '../../notes.ts';
import { evidentForm, fitsPairs, likelyForm, type BinForm } from './bins.ts';
import type { Period } from './period.ts';

const HEADER = [
  'Period start time',
  'Granularity (min)',
  'Network DN',
  'Managed element',
  'Object',
  'Counter',
  'Value',
  'Counter group',
];

/** What the counters of one object in one period have in common. */
export interface Measured {
  period: Period;
  /** The distinguished name above the managed element. */
  prefix: string;
  managedElement: string;
  object: string;
  /** Tells apart two counters of one name. */
  group: string;
  isSuspect: boolean;
}

interface BinList {
  measured: Measured;
  fields: string[];
}

/** Measurements of any XML format as a table, with a row for each value and for each bin of a distribution. */
export class MeasurementRows {
  private rows: Cell[][] = [];
  private hasHeader = false;
  private suspectCount = 0;
  private readonly forms = new Map<string, BinForm>();
  /** By counter: the lists that wait until their form is clear. */
  private readonly waiting = new Map<string, BinList[]>();
  private readonly broken = new Set<string>();

  add(measured: Measured, counter: string, text: string): void {
    if (measured.isSuspect) this.suspectCount++;
    if (!text.includes(',')) return this.addRow(measured, counter, text);
    const fields = text.split(',', LIMITS.columns + 1);
    if (fields.length > LIMITS.columns) {
      throw limitError(
        `${quoted(counter)} has over ${formatNumber(LIMITS.columns)} bins, which no export does.`,
      );
    }
    // A suspect list gives no value, and may be nonsense, so it must not decide the form.
    if (measured.isSuspect) return;
    const known = this.forms.get(counter);
    if (known) return this.addBins(counter, { measured, fields }, known);
    const lists = this.waiting.get(counter) ?? [];
    lists.push({ measured, fields });
    this.waiting.set(counter, lists);
    const form = evidentForm(lists);
    if (form) this.settle(counter, form);
  }

  /** The rows added since the last call. */
  take(): Cell[][] {
    const { rows } = this;
    this.rows = [];
    if (!this.hasHeader && rows.length > 0) rows.unshift(HEADER);
    this.hasHeader ||= rows.length > 0;
    return rows;
  }

  /** Adds the lists that still wait, and reports. */
  finish(name: string, notes?: Notes): void {
    const doubtful: string[] = [];
    for (const [counter, lists] of this.waiting) {
      const form = likelyForm(counter, lists.length);
      if (!form) doubtful.push(counter);
      this.settle(counter, form ?? 'plain');
    }
    if (doubtful.length > 0) {
      notes?.warn(
        `${name}: the bins of ${listed(doubtful)} were read as they stand, but could be a count and then pairs ` +
          'of bin and value. Read more periods together, to tell.',
      );
    }
    if (this.broken.size > 0) {
      notes?.warn(
        `${name}: some lists of ${listed([...this.broken])} are not a count and then pairs of bin and value, ` +
          'as the others are. They count as missing.',
      );
    }
    if (this.suspectCount > 0)
      notes?.warn(`${name}: ${counted(this.suspectCount, 'suspect value')} counted as missing.`);
  }

  private settle(counter: string, form: BinForm): void {
    this.forms.set(counter, form);
    for (const list of this.waiting.get(counter)!) this.addBins(counter, list, form);
    this.waiting.delete(counter);
  }

  private addBins(counter: string, { measured, fields }: BinList, form: BinForm): void {
    if (form === 'plain') fields.forEach((text, bin) => this.addRow(measured, binName(counter, bin), text));
    else if (!fitsPairs(fields)) this.broken.add(counter);
    else {
      for (let i = 1; i < fields.length; i += 2)
        this.addRow(measured, binName(counter, Number(fields[i])), fields[i + 1]);
      this.addRow(measured, binName(counter, OTHER_BINS), '0');
    }
  }

  private addRow(measured: Measured, counter: string, text: string): void {
    const { period, prefix, managedElement, object, group, isSuspect } = measured;
    const number = text.trim() === '' ? NaN : Number(text);
    const value = isSuspect ? null : Number.isNaN(number) ? text : number;
    this.rows.push([period.start, period.minutes, prefix, managedElement, object, counter, value, group]);
  }
}
