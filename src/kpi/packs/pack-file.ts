import { en } from 'zod/locales';
import * as z from 'zod/mini';
import { HeadroomError, messageOf } from '../../common/errors.ts';
import { KPI_AGGREGATIONS, PLANES, type Pack } from '../pack.ts';
import { findPack, NO_PACK, PACKS, withKpis } from './index.ts';

const PACK_FILE_VERSION = 1;

const name = z.string().check(z.trim(), z.minLength(1));

// Strict, so that a misspelt "treshold" is an error rather than a default.
const packFile = z.strictObject({
  version: z.literal(PACK_FILE_VERSION),
  name: z.optional(name),
  extends: z.optional(z.enum(PACKS.map((pack) => pack.name))),
  counters: z.optional(
    z.array(
      z.strictObject({
        id: name,
        name: z.optional(name),
        aliases: z.optional(z.array(name)),
        unit: z.optional(z.string()),
      }),
    ),
  ),
  kpis: z.array(
    z.strictObject({
      id: name,
      formula: name,
      name: z.optional(name),
      unit: z.optional(z.string()),
      aggregation: z.optional(z.enum(KPI_AGGREGATIONS)),
      busyHourOf: z.optional(name),
      limit: z.optional(z.number()),
      threshold: z.optional(z.number().check(z.gt(1), z.lte(100))),
      direction: z.optional(z.enum(['above', 'below'])),
      warnsAbout: z.optional(name),
      plane: z.optional(z.enum(PLANES)),
    }),
  ),
});

/** Reads a pack from JSON. `source` names the file in messages. */
export function parsePackFile(text: string, source: string): Pack {
  const refuse = (problem: string): HeadroomError =>
    new HeadroomError(
      'usage',
      `${source} is not a KPI pack: ${problem}. A pack is JSON such as {"version": 1, "kpis": [{"id": "load", "formula": "100 * used / total", "limit": 100}]}.`,
    );
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw refuse(messageOf(error));
  }
  if (z.object({ version: z.number().check(z.gt(PACK_FILE_VERSION)) }).safeParse(json).success) {
    throw new HeadroomError(
      'usage',
      `${source} was written for a newer Headroom. Update Headroom to read it.`,
    );
  }
  const parsed = packFile.safeParse(json, { error: en().localeError });
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw refuse(path.length > 0 ? `${path.join('.')}: ${message}` : message);
  }
  const { counters = [], kpis, ...file } = parsed.data;
  const base = findPack(file.extends ?? NO_PACK.name)!;
  return { ...withKpis(base, kpis), name: file.name ?? source, counters: [...counters, ...base.counters] };
}
