const WHOLE_NUMBER = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });
const FOUR_DIGITS = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 4 });

/** A number for a sentence or a label: four significant digits, and never rounded above the units. */
export function formatNumber(value: number): string {
  return (Math.abs(value) >= 1000 ? WHOLE_NUMBER : FOUR_DIGITS).format(value);
}

/** "1 cell", "1,200 cells". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

/** "a, b, c and 12 more". */
export function listed(names: readonly string[], most = 5): string {
  const shown = names.slice(0, most).join(', ');
  return names.length > most ? `${shown} and ${formatNumber(names.length - most)} more` : shown;
}

/** Orders by code unit, so that output does not depend on the machine's locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

const WARNING = 'Warning: ';

/** Makes a note one that every host shows beside the result, where others may be folded away. */
export function warning(text: string): string {
  return WARNING + text;
}

export function isWarning(note: string): boolean {
  return note.startsWith(WARNING);
}
