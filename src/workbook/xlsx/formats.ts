import { Color, Format, FormatAlign, FormatUnderline } from 'wasm-xlsxwriter';
import type { PlacedColumn } from '../../report/placed.ts';
import type { CellStyle } from '../../report/style.ts';
import type { DateSystem } from '../../series/excel-serial.ts';

type Alignment = Pick<PlacedColumn, 'alignRight' | 'indent' | 'wraps'> & { alignTop?: boolean };

export function colourOf(hex: string): Color {
  return Color.rgb(parseInt(hex.slice(1), 16));
}

/** Makes each distinct cell format once. */
export class Formats {
  readonly #made = new Map<string, Format>();
  /** How the workbook counts the days that its date formats show. */
  readonly system?: DateSystem;

  constructor(system?: DateSystem) {
    this.system = system;
  }

  get(numberFormat: string, style?: CellStyle, alignment: Alignment = {}): Format {
    const { alignRight, indent, wraps, alignTop } = alignment;
    const key = JSON.stringify([numberFormat, style, alignRight, indent, wraps, alignTop]);
    let format = this.#made.get(key);
    if (!format) this.#made.set(key, (format = makeFormat(numberFormat, style, alignment)));
    return format;
  }
}

function makeFormat(
  numberFormat: string,
  style: CellStyle | undefined,
  { alignRight, indent, wraps, alignTop }: Alignment,
): Format {
  let format = new Format();
  if (numberFormat !== 'General') format = format.setNumFormat(numberFormat);
  if (alignRight || indent) format = format.setAlign(alignRight ? FormatAlign.Right : FormatAlign.Left);
  if (indent) format = format.setIndent(indent);
  if (wraps) format = format.setTextWrap();
  if (alignTop) format = format.setAlign(FormatAlign.Top);
  if (style?.underline) format = format.setUnderline(FormatUnderline.Single);
  if (style) format = format.setFontColor(colourOf(style.colour));
  if (style?.fill) format = format.setBackgroundColor(colourOf(style.fill));
  if (style?.bold) format = format.setBold();
  if (style?.size) format = format.setFontSize(style.size);
  return format;
}
