// What the manager's page shows of a ranking, a plan and a review. It is small whatever the network's size, so
// that a workbook can store it, and write the page again without a refit.

import * as z from 'zod/mini';
import { CHANGES } from '../../plans/review/change.ts';

const text = z.string();
const number = z.number();
const numbers = z.array(z.nullable(number));

export const overviewSchema = z.partial(
  z.object({
    standing: z.object({
      sentence: text,
      /** Absent where there was only the base. */
      scenario: z.optional(text),
      level: text,
      quarters: z.array(text),
      /** The whole network last. */
      regions: z.array(
        z.object({
          name: text,
          elements: number,
          over: number,
          runOut: z.array(number),
          atRisk: number,
          unjudged: z.optional(number),
        }),
      ),
    }),
    traffic: z.object({
      title: text,
      unit: text,
      times: z.array(number),
      history: numbers,
      point: numbers,
      low: numbers,
      high: numbers,
    }),
    spending: z.object({
      title: text,
      sentence: text,
      quarters: z.array(
        z.object({ quarter: text, budget: z.optional(number), spend: number, orders: number }),
      ),
      urgent: z.array(
        z.object({
          element: text,
          upgrade: text,
          orderBy: number,
          inService: number,
          daysLate: number,
          cost: number,
          daysSaved: number,
        }),
      ),
    }),
    changes: z.object({
      lines: z.array(text),
      largest: z.array(z.object({ change: z.enum(CHANGES), text })),
    }),
  }),
);

export type Overview = z.infer<typeof overviewSchema>;
export type Part<Name extends keyof Overview> = NonNullable<Overview[Name]>;
