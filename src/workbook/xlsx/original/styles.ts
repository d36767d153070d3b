import { builtInKind } from '../../../import/files/xlsx.ts';
import { formatKind, type FormatKind } from '../../../import/formatted-cell.ts';
import { attribute, listOf, newElement, withAttributes, withList } from '../markup.ts';

const ORDER = [
  'numFmts',
  'fonts',
  'fills',
  'borders',
  'cellStyleXfs',
  'cellXfs',
  'cellStyles',
  'dxfs',
] as const;
/** How many items at the start of a list are those of a cell with no style. */
const DEFAULTS = {
  numFmts: 0,
  fonts: 1,
  fills: 2,
  borders: 1,
  cellStyleXfs: 1,
  cellXfs: 1,
  cellStyles: 1,
  dxfs: 0,
};
const FIRST_CUSTOM_FORMAT = 164;

type List = (typeof ORDER)[number];
type Lists = Record<List, string[]>;

function listsOf(styles: string): Lists {
  return Object.fromEntries(ORDER.map((list) => [list, listOf(styles, list)])) as Lists;
}

function formatOf({ cellXfs, numFmts }: Lists, style: number): { id: number; code?: string } {
  const id = Number(attribute(cellXfs[style] ?? '<xf/>', 'numFmtId') ?? 0);
  const custom = numFmts.find((format) => Number(attribute(format, 'numFmtId')) === id);
  return { id, code: custom && attribute(custom, 'formatCode') };
}

function kindOf(lists: Lists, style: number): FormatKind {
  const { id, code } = formatOf(lists, style);
  return code === undefined ? builtInKind(id) : formatKind(code);
}

/** The original's styles, which keep their numbers, and after them those that newly written cells need. */
export class Styles {
  readonly #xml: string;
  readonly #own: Lists;
  readonly #written: Lists;
  readonly #known = new Map<string, number>();
  #nextFormat: number;

  constructor(own: string, written: string) {
    this.#xml = own;
    this.#own = listsOf(own);
    this.#written = listsOf(written);
    for (const list of ORDER) {
      if (this.#own[list].length === 0) this.#own[list] = this.#written[list].slice(0, DEFAULTS[list]);
    }
    const ids = Array.from(own.matchAll(/numFmtId=.(\d+)/g), ([, id]) => Number(id));
    this.#nextFormat = ids.reduce((next, id) => Math.max(next, id + 1), FIRST_CUSTOM_FORMAT);
  }

  /** The number here of a written cell's style. */
  adopt(written: number): number {
    if (written === 0) return 0;
    return this.#once(`${written}`, () => {
      const style = this.#written.cellXfs[written];
      const copy = (list: List, id: string): number =>
        this.#add(list, this.#written[list][Number(attribute(style, id))]);
      return this.#add(
        'cellXfs',
        withAttributes(style, {
          numFmtId: this.#adoptFormat(written),
          fontId: attribute(style, 'fontId') === '0' ? 0 : copy('fonts', 'fontId'),
          fillId: copy('fills', 'fillId'),
          borderId: copy('borders', 'borderId'),
        }),
      );
    });
  }

  /** The same for the look of a conditional format. */
  adoptLook(written: number): number {
    return this.#add('dxfs', this.#written.dxfs[written]);
  }

  /** A cell's own style; with the written number format if its own would show, say, a count as a date. */
  forNumber(own: number, written: number): number {
    return this.#once(`${own} ${written}`, () => {
      if (kindOf(this.#own, own) === kindOf(this.#written, written)) return own;
      const format = { numFmtId: this.#adoptFormat(written), applyNumberFormat: 1 };
      return this.#add('cellXfs', withAttributes(this.#own.cellXfs[own] ?? '<xf/>', format));
    });
  }

  toXml(): string {
    return ORDER.reduce((xml, list) => withList(xml, ORDER, list, this.#own[list]), this.#xml);
  }

  #adoptFormat(written: number): number {
    const { id, code } = formatOf(this.#written, written);
    if (code === undefined) return id;
    const known = this.#own.numFmts.find((format) => attribute(format, 'formatCode') === code);
    if (known) return Number(attribute(known, 'numFmtId'));
    this.#own.numFmts.push(newElement('numFmt', { numFmtId: this.#nextFormat, formatCode: code }));
    return this.#nextFormat++;
  }

  #add(list: List, item: string): number {
    const index = this.#own[list].indexOf(item);
    return index >= 0 ? index : this.#own[list].push(item) - 1;
  }

  #once(key: string, find: () => number): number {
    if (!this.#known.has(key)) this.#known.set(key, find());
    return this.#known.get(key)!;
  }
}
