// The stored form of what a plan was made from. Rows are loose, so that a field added to one is kept.

import * as z from 'zod/mini';
import { GROWTH_PERIODS } from '../../forecast/adjustments.ts';
import { readOptionsSchema } from '../../import/options.ts';
import { BAD_SIDES } from '../../kpi/meaning/meanings.ts';
import { PERIODS } from '../../series/aggregate-rules.ts';
import { KPI_KINDS } from '../../series/meaning.ts';
import { formatTime, parseIsoTime } from '../../series/time.ts';

export const time = z.codec(
  z.string().check(z.refine((text) => parseIsoTime(text) !== undefined, 'Not a date such as 2025-03-01')),
  z.number(),
  { decode: (text) => parseIsoTime(text)!, encode: (value) => formatTime(value) },
);

const text = z.optional(z.string());
const number = z.optional(z.number());
const maybeTime = z.optional(time);
const scope = { target: text, kpi: text };

function rows<Shape extends z.core.$ZodShape>(
  shape: Shape,
): z.ZodMiniArray<z.ZodMiniObject<Shape, z.core.$loose>> {
  return z.array(z.looseObject(shape));
}

export const readingSchema = z.extend(
  z.pick(readOptionsSchema, {
    dateOrder: true,
    decimal: true,
    columns: true,
    groupBy: true,
    aggregate: true,
  }),
  {
    meanings: z.optional(
      rows({
        kpi: z.string(),
        kind: z.optional(z.enum(KPI_KINDS)),
        unit: text,
        bad: z.optional(z.enum(BAD_SIDES)),
        min: number,
        max: number,
      }),
    ),
  },
);

export const setupSchema = z.object({
  /** As in a pack file, whose reader checks it. */
  pack: z.record(z.string(), z.unknown()),
  mappings: rows({ counter: z.string(), column: z.string() }),
  limits: rows({
    ...scope,
    limit: number,
    threshold: z.optional(z.number().check(z.positive())),
    direction: z.optional(z.enum(['above', 'below'])),
    from: maybeTime,
  }),
  installed: rows({ element: z.string(), type: z.string(), step: z.string(), from: maybeTime }),
  periodSeconds: z.optional(z.number().check(z.positive())),
});

export const assumptionsSchema = z.object({
  adjustments: rows({
    ...scope,
    scenario: text,
    adjustments: z.looseObject({
      slopeFrom: number,
      growth: z.optional(z.object({ rate: z.number(), per: z.enum(GROWTH_PERIODS) })),
      offsets: z.optional(
        rows({ amount: z.number(), relative: z.boolean(), from: maybeTime, to: maybeTime, comment: text }),
      ),
    }),
  }),
  events: rows({ ...scope, name: z.string(), from: time, to: maybeTime }),
  shiftDecisions: rows({ ...scope, time, accepted: z.boolean() }),
  growthTargets: rows({ ...scope, perYear: z.number() }),
  historyStarts: rows({ ...scope, from: time }),
  holidays: rows({ ...scope, country: z.string() }),
});

const aggregationRule = z.union([
  z.object({ kind: z.enum(['sum', 'mean', 'max', 'min']) }),
  z.object({ kind: z.literal('percentile'), percent: z.number() }),
  z.object({ kind: z.literal('busy-hour'), kpi: z.string(), isLowest: z.optional(z.boolean()) }),
]);

export const choicesSchema = z.object({
  method: text,
  horizon: number,
  seasons: z.optional(z.array(z.number())),
  order: z.optional(z.array(z.number())),
  settings: z.optional(z.record(z.string(), z.union([z.number(), z.string(), z.boolean()]))),
  outliers: z.optional(
    z.object({ filter: z.enum(['robust', 'window', 'off']), window: number, sigmas: number }),
  ),
  seed: number,
  rule: z.optional(z.object({ days: z.number(), of: z.number() })),
  leadDays: number,
  scenario: text,
  period: z.optional(z.object({ period: z.enum(PERIODS), rule: z.optional(aggregationRule) })),
  learn: z.optional(z.enum(['network', 'off'])),
  kpis: z.optional(z.array(z.string())),
  elements: z.optional(z.array(z.string())),
});
