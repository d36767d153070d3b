import { counted } from '../../../common/text.ts';
import { quoted } from '../../notes.ts';
import type { Attribute, XmlHandler } from '../xml.ts';
import { Periods, faultIn, type Period } from './period.ts';
import type { MeasurementRows } from './rows.ts';

/** The tags of TS 32.401's `mdc` form, as their successors. */
const NEWER_TAGS = new Map([
  ['mi', 'measInfo'],
  ['mt', 'measType'],
  ['mv', 'measValue'],
  ['sf', 'suspect'],
]);

function words(text: string): string[] {
  return text.trim() === '' ? [] : text.trim().split(/\s+/);
}

const NAMELESS = /^((ManagedElement=)?[01])?$/;

/** Ericsson's older nodes name themselves only in `A20250310.0000-0015_SubNetwork=West,MeContext=OAK_statsfile.xml`. */
function nodeInFileName(file: string): string {
  return /_((?:SubNetwork|MeContext)=[^/\\]{1,300}?)(?:_statsfile|\.xml)[^/\\]*$/.exec(file)?.[1] ?? '';
}

/** The first name that says more than `ManagedElement=1`, which is what many a node calls itself. */
function tellingName(...names: (string | undefined)[]): string {
  const given = names.map((name) => name?.trim() ?? '').filter((name) => name !== '');
  return given.find((name) => !NAMELESS.test(name)) ?? given[0] ?? '';
}

/** 3GPP measurement files: TS 32.435 and 28.532, in the indexed or the list form, and the older `mdc`. */
export class MeasCollecReader implements XmlHandler {
  private readonly file: string;
  private readonly rows: MeasurementRows;
  private readonly periods: Periods;
  private prefix = '';
  private sender = '';
  private managedElement = '';
  private group = '';
  private period?: Period;
  /** The end and the duration, which `mdc` gives in two tags. */
  private periodTexts: { mts?: string; gp?: string } = {};
  private counters = new Map<string, string>();
  private position?: string;
  private object = '';
  private results: [position: string, value: string][] = [];
  private isSuspect = false;

  constructor(file: string, rows: MeasurementRows) {
    this.file = file;
    this.rows = rows;
    this.periods = new Periods(file);
  }

  open(tag: string, attribute: Attribute): void {
    switch (tag === 'r' ? tag : (NEWER_TAGS.get(tag) ?? tag)) {
      case 'r':
      case 'measType':
        this.position = attribute('p');
        break;
      case 'measValue':
        [this.object, this.results, this.isSuspect] = [attribute('measObjLdn') ?? '', [], false];
        break;
      case 'measInfo':
        [this.counters, this.period, this.periodTexts] = [new Map(), undefined, {}];
        this.group = attribute('measInfoId') ?? '';
        if (NAMELESS.test(this.managedElement)) this.prefix ||= nodeInFileName(this.file);
        break;
      case 'granPeriod':
        this.period = this.periods.read('end', attribute('endTime'), attribute('duration'));
        break;
      case 'measCollec':
      case 'measData':
        this.periods.note(attribute('beginTime'));
        this.managedElement = this.sender;
        break;
      case 'fileHeader':
        this.prefix = attribute('dnPrefix') ?? '';
        break;
      case 'fileSender':
        this.managedElement = this.sender = attribute('localDn') ?? attribute('senderName') ?? '';
        break;
      case 'managedElement':
      case 'measEntity':
        this.managedElement = tellingName(attribute('localDn'), attribute('userLabel'), this.sender);
        break;
      case 'neid':
        this.managedElement = '';
    }
  }

  close(tag: string, text: string): void {
    switch (tag === 'r' ? tag : (NEWER_TAGS.get(tag) ?? tag)) {
      case 'r':
        this.results.push([this.position ?? String(this.results.length + 1), text]);
        break;
      case 'measType':
        this.counters.set(this.position ?? String(this.counters.size + 1), text.trim());
        break;
      case 'measTypes':
        this.counters = new Map(words(text).map((name, i) => [String(i + 1), name]));
        break;
      case 'measResults':
        if (text.trim() !== '') this.results = this.listedResults(words(text));
        break;
      case 'suspect':
        this.isSuspect = /^(true|1)$/i.test(text.trim());
        break;
      case 'measValue':
        this.addRows();
        break;
      default:
        this.closeMdcTag(tag, text.trim());
    }
  }

  private closeMdcTag(tag: string, text: string): void {
    if (tag === 'moid') this.object = text;
    else if (tag === 'sn') this.sender = text;
    else if (tag === 'cbt') this.periods.note(text);
    else if (tag === 'neun') this.managedElement ||= text;
    else if (tag === 'nedn') this.managedElement = tellingName(text, this.managedElement);
    else if (tag === 'neid') this.managedElement ||= this.sender;
    else if (tag === 'mts' || tag === 'gp') {
      const { mts, gp } = Object.assign(this.periodTexts, { [tag]: text });
      if (mts !== undefined && gp !== undefined) this.period = this.periods.read('end', mts, gp);
    }
  }

  private listedResults(values: string[]): [string, string][] {
    if (values.length === this.counters.size) return values.map((value, i) => [String(i + 1), value]);
    throw this.miscount(values.length);
  }

  private miscount(results: number): Error {
    const counts = `${counted(results, 'result')} for ${counted(this.counters.size, 'counter')}`;
    return faultIn(this.file, `${quoted(this.object)} has ${counts}`);
  }

  private addRows(): void {
    const { period, prefix, managedElement, group, isSuspect, results, counters } = this;
    const object = this.object || managedElement || prefix;
    if (!period) throw faultIn(this.file, `${quoted(object)} has no period`);
    // Without positions, nothing tells which result is the missing one.
    if (this.position === undefined && results.length > 0 && results.length !== counters.size)
      throw this.miscount(results.length);
    const measured = { period, prefix, managedElement, object, group, isSuspect };
    for (const [position, text] of results) {
      const counter = counters.get(position);
      if (counter === undefined)
        throw faultIn(this.file, `${quoted(object)} has a result ${position} with no measType`);
      this.rows.add(measured, counter, text);
    }
  }
}
