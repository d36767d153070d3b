// What a plan of format version 1 was made from, and the study that it stands for.

import * as z from 'zod/mini';
import { toPercent } from '../../common/percent.ts';
import { GROWTH_PERIODS } from '../../forecast/adjustments.ts';
import { COLUMN_ROLES, DATE_ORDERS } from '../../import/options.ts';
import { numberText } from '../../import/values/typed-number.ts';
import { BAD_SIDES } from '../../kpi/meaning/meanings.ts';
import { PACK_FILE } from '../../kpi/packs/index.ts';
import { parsePackFile } from '../../kpi/packs/pack-file.ts';
import { PERIODS } from '../../series/aggregate-rules.ts';
import { KPI_KINDS } from '../../series/meaning.ts';
import { formatTime, parseIsoTime } from '../../series/time.ts';
import type { StudyPart } from '../study.ts';
import type { AdjustmentRow } from '../tables/assumption-tables.ts';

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
): z.ZodMiniArray<z.ZodMiniObject<Shape, z.core.$strip>> {
  return z.array(z.object(shape));
}

const readingSchema = z.object({
  dateOrder: z.optional(z.enum(DATE_ORDERS)),
  decimal: z.optional(z.enum(['point', 'comma'])),
  columns: z.optional(rows({ header: z.string(), role: z.enum(COLUMN_ROLES) })),
  groupBy: text,
  aggregate: text,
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
});

const setupSchema = z.object({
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

const assumptionsSchema = z.object({
  adjustments: rows({
    ...scope,
    scenario: text,
    adjustments: z.object({
      slopeFrom: number,
      growth: z.optional(z.object({ rate: z.number(), per: z.enum(GROWTH_PERIODS) })),
      offsets: z.optional(
        rows({ amount: z.number(), relative: z.boolean(), from: maybeTime, to: maybeTime, comment: text }),
      ),
    }),
  }),
  events: rows({ ...scope, name: z.string(), from: time, to: maybeTime }),
  shiftDecisions: rows({ target: z.string(), kpi: z.string(), time, accepted: z.boolean() }),
  growthTargets: rows({ ...scope, perYear: z.number() }),
  historyStarts: rows({ ...scope, from: time }),
  holidays: rows({ ...scope, country: z.string() }),
});

const aggregationRule = z.union([
  z.object({ kind: z.enum(['sum', 'mean', 'max', 'min']) }),
  z.object({ kind: z.literal('percentile'), percent: z.number() }),
  z.object({ kind: z.literal('busy-hour'), kpi: z.string(), isLowest: z.optional(z.boolean()) }),
]);

const choicesSchema = z.object({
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

export const basisSchema = z.object({
  reading: readingSchema,
  setup: setupSchema,
  assumptions: assumptionsSchema,
  choices: choicesSchema,
});

type Basis = z.infer<typeof basisSchema>;

function adjustmentRows({
  adjustments,
  ...scope
}: Basis['assumptions']['adjustments'][number]): AdjustmentRow[] {
  const { slopeFrom, growth, offsets = [] } = adjustments;
  const rows: (AdjustmentRow | undefined)[] = [
    slopeFrom ? { kind: 'Source of slope', value: String(slopeFrom) } : undefined,
    growth && { kind: 'Manual Growth', value: `${toPercent(growth.rate)}%/${growth.per}` },
    ...offsets.map(({ amount, relative, ...rest }): AdjustmentRow => ({
      kind: 'Level Offset',
      value: relative ? `${toPercent(amount)}%` : numberText(amount),
      ...rest,
    })),
  ];
  return rows.flatMap((row) => (row ? { ...scope, ...row } : []));
}

/** Every ranking is by day, so that alone says nothing. */
function aggregateOf({ period, rule }: Basis['choices']['period'] = { period: 'day' }): string | undefined {
  if (!rule) return period === 'day' ? undefined : period;
  if (rule.kind === 'busy-hour') return `${period}:busy-hour=${rule.kpi}`;
  return `${period}:${rule.kind === 'percentile' ? `p${rule.percent}` : rule.kind}`;
}

export function studyOfBasis({ reading, setup, assumptions, choices }: Basis): StudyPart {
  const { pack, periodSeconds, ...tables } = setup;
  const { growthTargets, shiftDecisions, adjustments, ...known } = assumptions;
  const { method = 'auto', order, settings = {}, outliers, rule, leadDays, period, ...same } = choices;
  const packFile = { name: 'its pack', text: JSON.stringify(pack) };
  parsePackFile(packFile.text, packFile.name);
  return {
    ...{ ...reading, ...tables, ...known, ...same, method, packFile },
    aggregate: reading.aggregate ?? aggregateOf(period),
    pack: PACK_FILE,
    period: periodSeconds,
    adjustments: adjustments.flatMap(adjustmentRows),
    growthTargets: growthTargets.map(({ perYear, ...scope }) => ({
      ...scope,
      growth: `${toPercent(perYear)}%/year`,
    })),
    shifts: shiftDecisions.map(({ accepted, ...shift }) => ({
      ...shift,
      decision: accepted ? 'Accept' : 'Dismiss',
    })),
    tunings: { [method]: { order: order?.join(), settings } },
    outliers: outliers?.filter,
    outlierWindow: outliers?.window,
    outlierSigmas: outliers?.sigmas,
    daysOver: rule,
    leadTime: leadDays,
  };
}
