// Columns in which an OSS says whether a row's values can be trusted.
import type { Cell } from '../cells.ts';
import { Form, isNumber, readNumber } from '../values/numbers.ts';
import { cellText, type MaybeCell } from '../values/text.ts';
import { squeezed } from './vocabulary.ts';

/** In percent. A sum over less of its period would look like a drop. */
const LEAST_COMPLETE = 90;

const OF_ROW = '(?:is|data|result|record|row|meas|measurement|pm|rop|数据)*';
const MARK = '(?:interval|period|data|flag|ind|indicator|indication|status|rate|ratio|pct|标志|标识)*';
const headed = (words: string): RegExp => new RegExp(`^${OF_ROW}(?:${words})${MARK}$`);

const TRUST = headed(
  'reliability|reliable|integrity|completeness|validity|datacoverage|可信度|可靠性|完整度|完整性|完整率|fiabilidad|fiabilite|integridad|integridade|достоверность',
);
const DOUBT = headed('suspect|suspected|suspicious|unreliable|可疑');
/** Alone, these may also count events. */
const VALID = headed('valid|complete');
const INVALID = headed('invalid|incomplete|partial');
const STATUS = headed('quality|flag|status');

const YES = /^(true|yes|y|t|x|是|si|sim|oui|ja|да|wahr|vrai|verdadero)$/;
const NO = /^(false|no|n|f|否|nao|non|nein|нет|falsch|faux|falso)$/;
const SOUND = /^(reliable|valid|complete|可信|可靠|完整)$/;
const UNSOUND =
  /^((un|not|non?)(reliable|fiable)|(in|not)(valid|complete)|partial|suspect(ed)?|suspicious|不(可信|可靠|完整)|可疑|недостоверно)$/;
const PLAIN_VERDICT = /^(ok|good|normal|bad)$/;

function wordIn(cell: MaybeCell): string {
  return squeezed(cellText(cell));
}

/** Whether a column marks rows as sound or not, by its header and a sample of its cells. */
export function holdsFlags(header: string, cells: readonly Cell[]): boolean {
  const name = squeezed(header);
  const says = (cell: Cell, ...patterns: RegExp[]): boolean => patterns.some((one) => one.test(wordIn(cell)));
  const isBit = (cell: Cell): boolean => /^[01]$/.test(cellText(cell));
  if (TRUST.test(name)) return true;
  if (DOUBT.test(name)) return cells.every((cell) => isBit(cell) || !isNumber(cell));
  if (VALID.test(name) || INVALID.test(name)) {
    const mayBeBits = /^is|data|flag/.test(name);
    return cells.every((cell) => says(cell, YES, NO, SOUND, UNSOUND) || (mayBeBits && isBit(cell)));
  }
  return (
    cells.every((cell) => says(cell, SOUND, UNSOUND, PLAIN_VERDICT)) &&
    ((STATUS.test(name) && /data|flag/.test(name)) || cells.some((cell) => says(cell, SOUND, UNSOUND)))
  );
}

/** How to tell the cell of an unsound row under this header. */
export function flagTestFor(header: string): (cell: MaybeCell) => boolean {
  const name = squeezed(header);
  const marksDoubt = DOUBT.test(name) || INVALID.test(name);
  return (cell) => {
    const { value, form } = readNumber(cell);
    if (Number.isNaN(value)) {
      const word = wordIn(cell);
      return UNSOUND.test(word) || word === 'bad' || (marksDoubt ? YES : NO).test(word);
    }
    if (marksDoubt) return value > 0;
    return !STATUS.test(name) && (form !== Form.percent && value <= 1 ? 100 * value : value) < LEAST_COMPLETE;
  };
}
