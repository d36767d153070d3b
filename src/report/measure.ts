import { formatValue, sampleValues } from './format.ts';
import type { Column } from './report.ts';

const CHARACTER_PIXELS = 7;
const BOLD_CHARACTER_PIXELS = 7.6;
const PADDING_PIXELS = 18;
const WIDEST_PIXELS = 640;

/** In pixels: wide enough for the header and the values. */
export function columnWidth({ header, format, values }: Column): number {
  // A sheet shows more digits than the pane does.
  const extra = format === 'number' ? 3 : 0;
  const lengths = sampleValues(values).map((value) =>
    format === 'general' && typeof value === 'number' ? 11 : formatValue(value, format).length + extra,
  );
  const pixels = Math.max(header.length * BOLD_CHARACTER_PIXELS, Math.max(2, ...lengths) * CHARACTER_PIXELS);
  return Math.min(WIDEST_PIXELS, Math.ceil(pixels) + PADDING_PIXELS);
}

/** Breaks a sentence into lines of a given width, since text in a cell runs on under its neighbours. */
export function wrapText(text: string, pixels: number): string[] {
  const most = Math.floor(pixels / (CHARACTER_PIXELS - 0.6));
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < most) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
