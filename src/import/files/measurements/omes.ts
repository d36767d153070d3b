import { MINUTE } from '../../../series/time.ts';
import type { Attribute, XmlHandler } from '../xml.ts';
import { Periods, faultIn, type Period } from './period.ts';
import type { Measured, MeasurementRows } from './rows.ts';

/** A real result has two or three. */
const MOST_NAMES = 32;
const NAME_TAGS = ['DN', 'baseId', 'localMoid', 'MO'];
/** Some of a cell's measurements add its operator to its name, and others do not. */
const HOME_NETWORK = /\/(MCC-\d+\/MNC-\d+)(?=\/|$)/;

/** One path from all the names of a result, the same whether NetAct or the base station wrote them. */
function pathOf(names: readonly string[]): string {
  const parts = names.flatMap((name) => name.replace(/^(DN:)?(NE-)?/, '').split('/'));
  return parts.filter((part, i) => part !== '' && part !== parts[i - 1] && part !== 'PLMN-PLMN').join('/');
}

/** Nokia's OMeS files. A result names its object, then holds measurements whose tags are the counters. */
export class OmesReader implements XmlHandler {
  private readonly file: string;
  private readonly rows: MeasurementRows;
  private readonly periods: Periods;
  private period?: Period;
  private names: string[] = [];
  /** Present within a measurement. */
  private measured?: Measured;
  private depth = 0;
  private measurementDepth = 0;

  constructor(file: string, rows: MeasurementRows) {
    this.file = file;
    this.rows = rows;
    this.periods = new Periods(file);
  }

  open(tag: string, attribute: Attribute): void {
    this.depth++;
    if (this.measured) return;
    if (tag === 'PMSetup') {
      this.period = this.periods.read('start', attribute('startTime'), attribute('interval'), MINUTE);
    } else if (tag === 'PMMOResult') this.names = [];
    else if (tag === 'PMTarget' || attribute('measurementType') !== undefined) {
      this.measured = this.measurement(attribute('measurementType') ?? '');
      this.measurementDepth = this.depth;
    }
  }

  close(tag: string, text: string): void {
    if (this.depth-- === this.measurementDepth) this.measured = undefined;
    if (this.measured) this.rows.add(this.measured, tag, text);
    else if (NAME_TAGS.includes(tag) && text.trim() !== '') this.names.push(text.trim());
  }

  private measurement(type: string): Measured {
    const { period } = this;
    if (this.names.length > MOST_NAMES) throw faultIn(this.file, `a result has over ${MOST_NAMES} names`);
    const path = pathOf(this.names);
    if (!period || path === '') throw faultIn(this.file, 'a measurement has no PMSetup or no object');
    const group = `${type} ${HOME_NETWORK.exec(path)?.[1] ?? ''}`.trim();
    const object = path.replace(HOME_NETWORK, '');
    return { period, prefix: '', managedElement: object.split('/')[0], object, group, isSuspect: false };
  }
}
