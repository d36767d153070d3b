import { HeadroomError } from '../../common/errors.ts';
import { counted } from '../../common/text.ts';
import { DAY, HOUR, MINUTE, formatTime, type Time } from '../../series/time.ts';
import type { Cell, CellBlock } from '../cells.ts';
import { noTableError, quoted } from '../notes.ts';
import type { FileSource } from '../source.ts';
import { parseDate, parseCompactDate } from '../values/dates.ts';
import type { DecodeOptions } from './decode.ts';
import { scanXml, type Attribute, type XmlHandler } from './xml.ts';

const HEADER = ['Period start time', 'Granularity (min)', 'Managed element', 'Object', 'Counter', 'Value'];
const DURATION = /^P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?)?$/;
const ROOTS = ['measCollecFile', 'measDataFile', 'measCollec', 'measData'];

function durationOf(text: string): number {
  const parts = DURATION.exec(text)?.slice(1) ?? [0, 0, 0, text];
  return [DAY, HOUR, MINUTE, 1000].reduce((total, unit, i) => total + unit * Number(parts[i] ?? 0), 0);
}

function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

/** Turns 3GPP TS 32.435 measurements, in the indexed or the list form, into one row for each value. */
class Measurements implements XmlHandler {
  readonly rows: Cell[][] = [HEADER];
  suspectCount = 0;
  private readonly name: string;
  /** The local time of each instant that the file names, since the offset changes with daylight saving. */
  private readonly localTimes = new Map<number, Time>();
  private root?: string;
  private sender = '';
  private managedElement = '';
  private period?: [start: string, minutes: number];
  private counters = new Map<string, string>();
  private position?: string;
  private object = '';
  private results: [position: string, value: string][] = [];
  private isSuspect = false;

  constructor(name: string) {
    this.name = name;
  }

  open(tag: string, attribute: Attribute): void {
    this.root ??= this.checkRoot(tag);
    if (tag === 'r' || tag === 'measType') this.position = attribute('p');
    else if (tag === 'measValue')
      [this.object, this.results, this.isSuspect] = [attribute('measObjLdn') ?? '', [], false];
    else if (tag === 'measInfo') [this.counters, this.period] = [new Map(), undefined];
    else if (tag === 'granPeriod') this.period = this.periodOf(attribute('endTime'), attribute('duration'));
    else if (tag === 'measCollec') this.instantOf(attribute('beginTime'));
    else if (tag === 'fileSender') this.managedElement = this.sender = attribute('localDn') ?? '';
    else if (tag === 'managedElement' || tag === 'measEntity') {
      this.managedElement = attribute('localDn') || attribute('userLabel') || this.sender;
    }
  }

  close(tag: string, text: string): void {
    if (tag === 'r') this.results.push([this.position ?? String(this.results.length + 1), text]);
    else if (tag === 'measType') this.counters.set(this.position ?? String(this.counters.size + 1), text);
    else if (tag === 'measTypes')
      this.counters = new Map(words(text).map((name, i) => [String(i + 1), name]));
    else if (tag === 'measResults') this.results = this.listedResults(text);
    else if (tag === 'suspect') this.isSuspect = /^(true|1)$/i.test(text.trim());
    else if (tag === 'measValue') this.addRows();
  }

  private checkRoot(tag: string): string {
    if (ROOTS.includes(tag)) return tag;
    throw noTableError(
      `${this.name} is XML or HTML that begins with <${tag}>, not a 3GPP TS 32.435 measCollec file. ` +
        'Export it as CSV, or open it in Excel and save it as .xlsx.',
    );
  }

  private fault(cause: string): HeadroomError {
    return new HeadroomError('input', `${this.name}: ${cause}. Export the file again.`);
  }

  private instantOf(text: string | undefined): { instant: number; local: Time } | undefined {
    const date = parseDate(text) ?? parseCompactDate(text);
    if (!date || Number.isNaN(date.ymd)) return undefined;
    const instant = date.ymd - (date.offset ?? 0);
    this.localTimes.set(instant, date.ymd);
    return { instant, local: date.ymd };
  }

  private periodOf(endText = '', durationText = ''): [start: string, minutes: number] {
    const end = this.instantOf(endText);
    const duration = durationOf(durationText);
    if (!end || !(duration > 0 && duration < 400 * DAY)) {
      throw this.fault(
        `a granPeriod has the endTime ${quoted(endText)} and the duration ${quoted(durationText)}`,
      );
    }
    const start = this.localTimes.get(end.instant - duration) ?? end.local - duration;
    return [formatTime(start, true), duration / MINUTE];
  }

  private listedResults(text: string): [string, string][] {
    const values = text.trim() === '' ? [] : words(text);
    if (values.length === 0 || values.length === this.counters.size) {
      return values.map((value, i) => [String(i + 1), value]);
    }
    const counts = `${counted(values.length, 'result')} for ${counted(this.counters.size, 'counter')}`;
    throw this.fault(`${quoted(this.object)} has ${counts}`);
  }

  private addRows(): void {
    if (!this.period) throw this.fault(`${quoted(this.object)} has no granPeriod`);
    if (this.isSuspect) this.suspectCount += this.results.length;
    const object = this.object || this.managedElement;
    for (const [position, text] of this.results) {
      const counter = this.counters.get(position);
      if (counter === undefined)
        throw this.fault(`${quoted(object)} has a result ${position} with no measType`);
      const add = (name: string, value: string): void => {
        const number = value.trim() === '' ? NaN : Number(value);
        const cell = this.isSuspect ? null : Number.isNaN(number) ? value : number;
        this.rows.push([...this.period!, this.managedElement, object, name, cell]);
      };
      // A distribution counter lists its bins with commas, and each bin becomes a KPI.
      if (text.includes(',')) text.split(',').forEach((value, bin) => add(`${counter}[${bin}]`, value));
      else add(counter, text);
    }
  }
}

export async function* measCollecBlocks(file: FileSource, options: DecodeOptions): AsyncGenerator<CellBlock> {
  const measurements = new Measurements(file.name);
  const scan = scanXml(file, measurements, options);
  for (let firstRow = 0; !(await scan.next()).done;) {
    const rows = measurements.rows.splice(0);
    yield { firstRow, rows };
    firstRow += rows.length;
  }
  if (measurements.suspectCount > 0) {
    options.notes?.warn(
      `${file.name}: ${counted(measurements.suspectCount, 'suspect value')} counted as missing.`,
    );
  }
}
