import { formatValue, sampleValues } from './format.ts';
import type { Column, Value } from './column.ts';

const CHARACTER_PIXELS = 7;
const BOLD_CHARACTER_PIXELS = 7.6;
const PADDING_PIXELS = 18;
const FILTER_BUTTON_PIXELS = 14;
const WIDEST_PIXELS = 640;
/** A main table wraps longer text. */
const WIDEST_WRAPPED_PIXELS = 420;

function longestOf({ format, values }: Column): number {
  // A sheet shows more digits than the pane does.
  const extra = format === 'number' ? 3 : 0;
  const lengthOf = (value: Value): number =>
    format === 'general' && typeof value === 'number'
      ? Math.min(11, String(value).length)
      : formatValue(value, format).length + extra;
  // No name may be cut off, so text is not sampled.
  const measured = format === 'text' ? values : sampleValues(values);
  let longest = 2;
  for (let i = 0; i < measured.length; i++) longest = Math.max(longest, lengthOf(measured[i]));
  return longest;
}

/** In pixels: wide enough for the header and the values. */
export function columnWidth(column: Column): number {
  const pixels = Math.max(headerWidth(column.header), longestOf(column) * CHARACTER_PIXELS + PADDING_PIXELS);
  return Math.min(WIDEST_PIXELS, pixels);
}

/** In pixels, on one line. */
export function headerWidth(header: string): number {
  return Math.ceil(header.length * BOLD_CHARACTER_PIXELS) + PADDING_PIXELS;
}

/** For a main table, whose headers may take two lines and have a filter button. */
export function mainColumnWidth(column: Column): { pixels: number; wraps: boolean } {
  const { header } = column;
  const spaces = [...header.matchAll(/ /g)].map(({ index }) => Math.max(index, header.length - index - 1));
  const headerPixels = Math.min(header.length, ...spaces) * BOLD_CHARACTER_PIXELS + FILTER_BUTTON_PIXELS;
  const pixels = Math.ceil(Math.max(headerPixels, longestOf(column) * CHARACTER_PIXELS)) + PADDING_PIXELS;
  return { pixels: Math.min(WIDEST_WRAPPED_PIXELS, pixels), wraps: pixels > WIDEST_WRAPPED_PIXELS };
}

/** In pixels, for a line that runs on under its neighbours. */
export function lineWidth(text: string): number {
  return Math.ceil(text.length * (CHARACTER_PIXELS - 0.6));
}

/** Breaks a sentence into lines of a given width. */
export function wrapText(text: string, pixels: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lineWidth(`${lines[last]} ${word}`) <= pixels) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** How many lines a cell takes that wraps. */
export function lineCount(text: string, columnPixels: number, isHeader: boolean): number {
  if (isHeader)
    return headerWidth(text) + FILTER_BUTTON_PIXELS > columnPixels + 1 && text.includes(' ') ? 2 : 1;
  return wrapText(text, columnPixels - PADDING_PIXELS).length;
}

export function totalWidth(widths: readonly number[]): number {
  return widths.reduce((sum, width) => sum + width, 0);
}
