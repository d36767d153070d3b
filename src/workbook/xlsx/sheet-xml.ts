// The parts of a worksheet that the library cannot write. Excel repairs a file that has them out of the schema's order.
import { strFromU8, strToU8 } from 'fflate';
import { cellAddress } from '../../import/cells.ts';
import { MAX_COLUMNS } from '../../report/placed.ts';
import type { Tone, Validation } from '../../report/column.ts';
import { TONE_STYLES } from '../../report/style.ts';
import { toExcelSerial, type DateSystem } from '../../series/excel-serial.ts';
import {
  EARLIEST_DATE,
  lowestOf,
  validationTexts,
  type ConditionalFormat,
  type Link,
  type Stretch,
  type ValidatedCells,
} from '../cell-features.ts';

const TONES = Object.keys(TONE_STYLES) as Tone[];
/** Of a sheet's end, which holds all that follows the cells. The cells themselves may be 100 MB. */
const TAIL_BYTES = 4000;

export interface SheetFeatures {
  formats: readonly ConditionalFormat[];
  validated: readonly ValidatedCells[];
  links: readonly Link[];
  breaks: readonly number[];
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/\p{Cc}/gu, ' ');
}

function addressOf({ row, column, height }: Stretch): string {
  return `${cellAddress(row, column)}:${cellAddress(row + height - 1, column)}`;
}

function listXml(tag: string, attributes: string, items: string[]): string {
  return items.length > 0 ? `<${tag}${attributes}>${items.join('')}</${tag}>` : '';
}

function formatXml({ tone, operands, ...stretch }: ConditionalFormat, index: number): string {
  const operator = operands.length > 1 ? 'between' : 'equal';
  return (
    `<conditionalFormatting sqref="${addressOf(stretch)}">` +
    `<cfRule type="cellIs" dxfId="${TONES.indexOf(tone)}" priority="${index + 1}" operator="${operator}">` +
    operands.map((operand) => `<formula>${escaped(operand)}</formula>`).join('') +
    '</cfRule></conditionalFormatting>'
  );
}

function ruleOf(validation: Validation, system?: DateSystem): [type: string, operand?: string | number] {
  if (validation.kind === 'text')
    return validation.length ? ['type="textLength" operator="equal"', validation.length] : ['type="none"'];
  if (validation.kind === 'list') return ['type="list"', escaped(`"${validation.choices.join(',')}"`)];
  return validation.kind === 'date'
    ? ['type="date" operator="greaterThanOrEqual"', toExcelSerial(EARLIEST_DATE, system)]
    : ['type="decimal" operator="greaterThanOrEqual"', lowestOf(validation)];
}

function validationXml({ validation, ...stretch }: ValidatedCells, system?: DateSystem): string {
  const [type, operand] = ruleOf(validation, system);
  const { hint, refusal } = validationTexts(validation);
  return (
    `<dataValidation ${type} allowBlank="1" showInputMessage="1" showErrorMessage="1" errorTitle="Headroom" ` +
    `error="${escaped(refusal)}"${hint && ` prompt="${escaped(hint)}"`} sqref="${addressOf(stretch)}">` +
    `${operand === undefined ? '' : `<formula1>${operand}</formula1>`}</dataValidation>`
  );
}

function linkXml({ row, column, location, text }: Link): string {
  return `<hyperlink ref="${cellAddress(row, column)}" location="${escaped(location)}" display="${escaped(text)}"/>`;
}

export function withFeatures(
  sheet: Uint8Array,
  { formats, validated, links, breaks }: SheetFeatures,
  system?: DateSystem,
): Uint8Array {
  const afterCells =
    formats.map(formatXml).join('') +
    listXml(
      'dataValidations',
      ` count="${validated.length}"`,
      validated.map((cells) => validationXml(cells, system)),
    ) +
    listXml('hyperlinks', '', links.map(linkXml));
  const afterFooter = listXml(
    'rowBreaks',
    ` count="${breaks.length}" manualBreakCount="${breaks.length}"`,
    breaks.map((row) => `<brk id="${row}" max="${MAX_COLUMNS - 1}" man="1"/>`),
  );
  if (!afterCells && !afterFooter) return sheet;
  // At a tag, so as not to cut a character in two.
  const cut = sheet.indexOf('<'.charCodeAt(0), Math.max(0, sheet.length - TAIL_BYTES));
  const tail = strToU8(
    strFromU8(sheet.subarray(cut))
      .replace(/<\/sheetData>|<sheetData\/>/, (end) => end + afterCells)
      .replace('</headerFooter>', (end) => end + afterFooter),
  );
  const whole = new Uint8Array(cut + tail.length);
  whole.set(sheet.subarray(0, cut));
  whole.set(tail, cut);
  return whole;
}

/** Gives the styles part the looks that conditional formats refer to. */
export function withToneStyles(styles: string): string {
  const argb = (colour: string): string => `FF${colour.slice(1).toUpperCase()}`;
  const looks = TONES.map((tone) => TONE_STYLES[tone]).map(
    ({ colour, fill }) =>
      `<dxf><font><color rgb="${argb(colour)}"/></font>` +
      `<fill><patternFill><bgColor rgb="${argb(fill)}"/></patternFill></fill></dxf>`,
  );
  return styles.replace('<dxfs count="0"/>', listXml('dxfs', ` count="${looks.length}"`, looks));
}
