import type { ToneRule } from './placed.ts';
import type { Column, Tone, Value } from './column.ts';

/** Beyond this, a list of rules is no longer one that a person would keep. */
const MOST_TEXT_RULES = 12;

function textRules(tones: Map<Value, Tone | undefined>): ToneRule[] | undefined {
  const rules = [...tones].flatMap(([text, tone]) => (tone ? [{ text: String(text), tone }] : []));
  return rules.length <= MOST_TEXT_RULES ? rules : undefined;
}

/** Whole numbers only, since Excel reads a rule's decimal mark by the user's language. */
function bandRules(tones: Map<Value, Tone | undefined>, hasEmpty: boolean): ToneRule[] | undefined {
  const sorted = [...tones]
    .map(([value, tone]) => ({ value: Number(value), tone }))
    .sort((a, b) => a.value - b.value);
  const bands: { tone: Tone; min: number; max: number }[] = [];
  sorted.forEach(({ value, tone }, i) => {
    if (!tone) return;
    if (sorted[i - 1]?.tone === tone) bands[bands.length - 1].max = value;
    else bands.push({ tone, min: value, max: value });
  });
  const isOneBandATone = new Set(bands.map(({ tone }) => tone)).size === bands.length;
  // To a rule, an empty cell is 0.
  const takesEmpty = hasEmpty && bands.some(({ min, max }) => min <= 0 && max >= 0);
  return isOneBandATone && !takesEmpty && sorted.every(({ value }) => Number.isInteger(value))
    ? bands
    : undefined;
}

/** The conditional formats that give a column its tones. Undefined where the tones do not follow from the values. */
export function toneRulesOf({ format, values, tones }: Column): ToneRule[] | undefined {
  if (!tones || !['text', 'integer', 'date'].includes(format)) return undefined;
  const byValue = new Map<Value, Tone | undefined>();
  let hasEmpty = false;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value === null || value === '' || Number.isNaN(value)) {
      if (tones[i]) return undefined;
      hasEmpty = true;
    } else if (byValue.has(value) && byValue.get(value) !== tones[i]) {
      return undefined;
    } else {
      byValue.set(value, tones[i]);
    }
  }
  return format === 'text' ? textRules(byValue) : bandRules(byValue, hasEmpty);
}
