import * as z from 'zod/mini';
import type { PlacedChart } from '../placed.ts';

const informationSchema = z.object({
  element: z.string(),
  kpi: z.string(),
  model: z.string(),
  growthFrom: z.optional(z.string()),
  /** A figure that is not defined is absent. */
  figures: z.record(z.string(), z.number()),
});

export type MethodInformation = z.infer<typeof informationSchema>;

const rangeSchema = z.object({ sheet: z.string(), row: z.number(), column: z.number(), length: z.number() });
const chartOutline = z.object({
  x: rangeSchema,
  xAxis: z.object({ numberFormat: z.string() }),
  yAxis: z.object({ numberFormat: z.string() }),
  series: z.array(z.object({ values: rangeSchema })),
});

/** What the Start sheet shows of one method. Workbooks store it, so that Start can be rebuilt without a refit. */
export const methodSummarySchema = z.object({
  name: z.string(),
  rows: z.array(informationSchema),
  charts: z.array(z.custom<PlacedChart>((chart) => chartOutline.safeParse(chart).success)),
});

export type MethodSummary = z.infer<typeof methodSummarySchema>;
