import { en } from 'zod/locales';
import * as z from 'zod/mini';
import { HeadroomError, messageOf } from '../../common/errors.ts';
import { KPI_KINDS } from '../../series/meaning.ts';
import { KPI_AGGREGATIONS, PLANES, type Equipment, type Pack } from '../pack.ts';
import { nameOfStep } from '../steps.ts';
import { checkTemplate } from '../vendors/templates.ts';
import { findPack, NO_PACK, PACKS, withKpis } from './index.ts';

const PACK_FILE_VERSION = 1;

const name = z.string().check(z.trim(), z.minLength(1));

const counter = z.strictObject({
  id: name,
  name: z.optional(name),
  aliases: z.optional(z.array(name)),
  unit: z.optional(z.string()),
  overElements: z.optional(z.enum(['sum', 'mean'])),
});

const termCount = z.optional(z.int().check(z.gte(1), z.lte(32)));

const vendor = z.strictObject({
  name,
  counters: z.optional(z.array(counter)),
  formulas: z.array(
    z.strictObject({
      for: name,
      formula: name,
      bins: termCount,
      classes: termCount,
      checked: z.optional(z.boolean()),
    }),
  ),
});

const equipment = z.strictObject({
  name,
  limits: z
    .array(z.strictObject({ kpi: name, header: name, unit: z.optional(z.string()) }))
    .check(z.minLength(1)),
  sizedBy: z.optional(name),
  steps: z.array(
    z.strictObject({
      type: name,
      step: name,
      limits: z.record(z.string(), z.number().check(z.positive())),
      note: z.optional(z.string()),
    }),
  ),
});

// Strict, so that a misspelt "treshold" is an error rather than a default.
const packFile = z.strictObject({
  version: z.literal(PACK_FILE_VERSION),
  name: z.optional(name),
  extends: z.optional(z.enum(PACKS.map((pack) => pack.name))),
  counters: z.optional(z.array(counter)),
  vendors: z.optional(z.array(vendor)),
  equipment: z.optional(equipment),
  fill: z.optional(name),
  kpis: z.optional(
    z.array(
      z.strictObject({
        id: name,
        formula: name,
        name: z.optional(name),
        unit: z.optional(z.string()),
        kind: z.optional(z.enum(KPI_KINDS)),
        aggregation: z.optional(z.enum(KPI_AGGREGATIONS)),
        busyHourOf: z.optional(name),
        limit: z.optional(z.number()),
        threshold: z.optional(z.number().check(z.gt(1), z.lte(100))),
        direction: z.optional(z.enum(['above', 'below'])),
        warnsAbout: z.optional(name),
        plane: z.optional(z.enum(PLANES)),
      }),
    ),
  ),
});

function equipmentProblem({ limits, sizedBy, steps }: Equipment): string | undefined {
  const kpis = limits.map(({ kpi }) => kpi);
  if (new Set(limits.map(({ header }) => header.toLowerCase())).size < limits.length)
    return "two of the equipment's limits have one header";
  if (sizedBy && !kpis.includes(sizedBy)) return `sizedBy is ${sizedBy}, which is none of ${kpis.join(', ')}`;
  const odd = steps.find((step) => String(Object.keys(step.limits).sort()) !== String(kpis.toSorted()));
  return odd && `"${nameOfStep(odd)}" must have limits for exactly ${kpis.join(', ')}`;
}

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
  const { counters = [], kpis = [], vendors = [], ...file } = parsed.data;
  const base = findPack(file.extends ?? NO_PACK.name)!;
  const pack = {
    ...withKpis({ ...base, equipment: file.equipment ?? base.equipment, fill: file.fill ?? base.fill }, kpis),
    name: file.name ?? source,
    title: undefined,
    counters: [...counters, ...base.counters],
  };
  if (!parsed.data.kpis && vendors.length === 0 && !file.equipment)
    throw refuse('it has no kpis, vendors or equipment');
  const named = [file.fill ?? [], file.equipment?.limits.map(({ kpi }) => kpi) ?? []].flat();
  const unknown = named.find((id) => !pack.kpis.some((kpi) => kpi.id === id));
  const problem = unknown ? `it has no KPI ${unknown}` : file.equipment && equipmentProblem(file.equipment);
  if (problem) throw refuse(problem);
  for (const formula of vendors.flatMap(({ formulas }) => formulas)) {
    const ids = pack.counters.map(({ id }) => id);
    if (!ids.includes(formula.for))
      throw refuse(
        `a vendor's formula is for ${formula.for}, which is none of the counters ${ids.join(', ')}`,
      );
    checkTemplate(formula);
  }
  return { ...pack, vendors: [...vendors, ...(base.vendors ?? [])] };
}
