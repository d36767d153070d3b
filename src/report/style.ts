import type { BlockStyle, PlacedSeries, SeriesRole } from './placed.ts';
import type { Tone } from './column.ts';

/** Colours are `#rrggbb`; sizes are in points. */
export interface CellStyle {
  colour: string;
  fill?: string;
  bold?: boolean;
  size?: number;
  underline?: boolean;
}

export const BLOCK_STYLES: Record<BlockStyle | 'banner' | 'input' | 'link', CellStyle> = {
  title: { colour: '#12395b', bold: true, size: 15 },
  subtitle: { colour: '#595959' },
  banner: { colour: '#b10e1c', bold: true },
  heading: { colour: '#12395b', bold: true, size: 12 },
  header: { colour: '#ffffff', fill: '#12395b', bold: true },
  body: { colour: '#1f1f1f' },
  paragraph: { colour: '#424242' },
  // Excel's own Input style, which planners know.
  input: { colour: '#3f3f76', fill: '#ffcc99' },
  link: { colour: '#0b5cad', underline: true },
};

export const TONE_STYLES: Record<Tone, Required<Pick<CellStyle, 'colour' | 'fill'>>> = {
  good: { colour: '#0b5a12', fill: '#dff3df' },
  warning: { colour: '#6b4500', fill: '#fff0c2' },
  bad: { colour: '#96101b', fill: '#fddcdc' },
  muted: { colour: '#525252', fill: '#efefef' },
  heat1: { colour: '#1f1f1f', fill: '#fff1d6' },
  heat2: { colour: '#1f1f1f', fill: '#fdcf8f' },
  heat3: { colour: '#1f1f1f', fill: '#f79a5b' },
  heat4: { colour: '#ffffff', fill: '#bf3a1e' },
};

export type SeriesStyle = Pick<PlacedSeries, 'colour' | 'line' | 'weight'>;

// Mid tones, so that each shows on a white sheet and in the dark pane.
const PALETTE = ['#2b7fd4', '#e8770e', '#2e9e5b', '#9a62d1', '#d14f8f', '#1aa3a3', '#a8861a', '#7f8b99'];

const ROLE_STYLES: Record<Exclude<SeriesRole, 'series'>, SeriesStyle> = {
  history: { colour: '#2b7fd4', line: 'solid', weight: 1.25 },
  fitted: { colour: '#9aa5b1', line: 'solid', weight: 0.75 },
  forecast: { colour: '#e8770e', line: 'solid', weight: 1.75 },
  unadjusted: { colour: '#9a62d1', line: 'dashed', weight: 1 },
  bound80: { colour: '#efa35c', line: 'dashed', weight: 0.75 },
  bound95: { colour: '#efa35c', line: 'dotted', weight: 0.75 },
  actual: { colour: '#2e9e5b', line: 'solid', weight: 1.5 },
  threshold: { colour: '#b8940b', line: 'dashed', weight: 1.5 },
  limit: { colour: '#dc3a45', line: 'solid', weight: 1.5 },
  points: { colour: '#2b7fd4', line: 'none', weight: 1 },
};

/** The style of each of a chart's series. */
export function seriesStyles(roles: readonly SeriesRole[]): SeriesStyle[] {
  const hasLines = roles.includes('history');
  // The palette starts with the colours of a history and a forecast.
  let used = hasLines ? 2 : 0;
  return roles.map((role) => {
    if (role === 'series') return { colour: PALETTE[used++ % PALETTE.length], line: 'solid', weight: 1.5 };
    // Markers on a history are there to stand out from it.
    return role === 'points' && hasLines
      ? { ...ROLE_STYLES.points, colour: ROLE_STYLES.limit.colour }
      : ROLE_STYLES[role];
  });
}
