// Ericsson writes some distributions compressed: a count, then that many pairs of bin and value, in order of bin.
// Nothing in the file says which, and a short plain list can look the same, so each counter is judged by its values.

/** Counters with a bin for each QoS class or priority, which are the usual compressed ones. */
const BY_CLASS = /^pm.*(qci|5qi|qos|arp|spid)/i;
/** A plain list hardly ever has this many rising numbers in its odd places, after their count. */
const SURE_PAIRS = 4;
/** This many values that all fit are no accident. Of fewer, `LEAST_FITS` still suffice for an Ericsson counter. */
const SURE_FITS = 200;
const LEAST_FITS = 4;

export type BinForm = 'plain' | 'compressed';

export function fitsPairs(fields: readonly string[]): boolean {
  if (Number(fields[0]) * 2 + 1 !== fields.length) return false;
  for (let i = 1, before = -1; i < fields.length; before = Number(fields[i]), i += 2) {
    if (!/^\s*\d+\s*$/.test(fields[i]) || Number(fields[i]) <= before) return false;
  }
  return true;
}

/** The form that a counter's lists show beyond doubt. All but the last of them are known to fit as pairs. */
export function evidentForm(lists: readonly { fields: string[] }[]): BinForm | undefined {
  const { fields } = lists.at(-1)!;
  if (!fitsPairs(fields)) return 'plain';
  // A plain list always has one length.
  const isSure =
    fields.length !== lists[0].fields.length || fields.length > 2 * SURE_PAIRS || lists.length >= SURE_FITS;
  return isSure ? 'compressed' : undefined;
}

/** For a counter whose lists, when all are in, fit as pairs but are few, short and of one length. */
export function likelyForm(counter: string, listCount: number): BinForm | undefined {
  if (!counter.startsWith('pm')) return 'plain';
  return BY_CLASS.test(counter) || listCount >= LEAST_FITS ? 'compressed' : undefined;
}
