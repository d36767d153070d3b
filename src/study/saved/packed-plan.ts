// A saved plan as texts that fit into cells. A workbook's stored settings fail from about 1 MB, which a thousand
// resources fill.

import { strFromU8, strToU8, unzlibSync, zlibSync } from 'fflate';
import { Fingerprint } from '../../common/fingerprint.ts';
import { counted } from '../../common/text.ts';
import { damagedPlanError, newerPlanError, parsePlanFile, planFileText } from './plan-file.ts';
import type { PlanFile } from './plan-study.ts';

/** Of the packing; the plan within has a version of its own. */
const VERSION = 1;
/** As base64, a quarter of what a cell holds. */
const PART_BYTES = 6000;
/** "hp1 3/12 CHECKSUM BASE64": each part knows its place, so a sorted or shifted sheet still reads. */
const PART = /^hp(\d+) (\d+)\/(\d+) (\S+) (.*)$/s;

function checksumOf(text: string): string {
  return new Fingerprint().addText(text).toString();
}

export function packPlan(plan: PlanFile): string[] {
  const bytes = zlibSync(strToU8(planFileText(plan)));
  const count = Math.ceil(bytes.length / PART_BYTES);
  return Array.from({ length: count }, (_, i) => {
    const text = btoa(strFromU8(bytes.subarray(i * PART_BYTES, (i + 1) * PART_BYTES), true));
    return `hp${VERSION} ${i + 1}/${count} ${checksumOf(text)} ${text}`;
  });
}

/** `texts` are all those of a sheet, in any order. */
export function unpackPlan(texts: readonly string[], source: string): PlanFile {
  const newer = texts.map((text) => Number(/^hp(\d+) /.exec(text)?.[1])).find((version) => version > VERSION);
  if (newer) throw newerPlanError(source, newer);
  const parts = new Map<number, string>();
  let count = 0;
  for (const match of texts.map((text) => PART.exec(text))) {
    if (!match) continue;
    const [, , place, of, checksum, text] = match;
    if (checksumOf(text) !== checksum) throw damagedPlanError(source, `part ${place} has been edited`);
    parts.set(Number(place), atob(text));
    count = Math.max(count, Number(of));
  }
  if (count === 0) throw damagedPlanError(source, 'its cells have been emptied');
  if (parts.size < count)
    throw damagedPlanError(source, `${counted(count - parts.size, 'part')} of ${count} cannot be found`);
  let text: string;
  try {
    text = strFromU8(
      unzlibSync(strToU8(Array.from({ length: count }, (_, i) => parts.get(i + 1)).join(''), true)),
    );
  } catch {
    throw damagedPlanError(source, 'its parts do not belong together');
  }
  return parsePlanFile(text, source);
}
