// A saved plan as JSON text: the same in a file and in a workbook.

import { en } from 'zod/locales';
import * as z from 'zod/mini';
import { STATUSES } from '../../capacity/exhaustion.ts';
import { HeadroomError, messageOf } from '../../common/errors.ts';
import { spansOf } from '../../plans/saved/curve.ts';
import { readPart, storedPart } from '../parts.ts';
import type { PlanFile } from './plan-study.ts';
import { basisSchema, studyOfBasis, time } from './version-1.ts';

const KIND = 'Headroom plan';
/** Raise it only with a migration in `parsePlanFile`, and a new file among the test fixtures. */
const VERSION = 2;
/** Ten years of days. */
const LONGEST_HORIZON = 3653;

const numbers = z.array(z.number());
const steps = z.int().check(z.gte(1), z.lte(LONGEST_HORIZON));
const step = z.object({ unit: z.enum(['day', 'week', 'month']), count: z.int().check(z.positive()) });

const curve = z
  .object({
    length: steps,
    weeks: numbers,
    weekdays: numbers.check(z.minLength(1)),
    exceptions: z.array(z.tuple([z.int().check(z.nonnegative()), z.number()])),
  })
  .check(
    z.refine(({ length, weeks, weekdays }) => weeks.length * weekdays.length >= length, 'Values are missing'),
  );

const forecast = z
  .object({
    grid: z.object({ start: time, step, monthEnd: z.optional(z.boolean()) }),
    point: curve,
    reaches: z.optional(z.object({ lo80: numbers, hi80: numbers, lo95: numbers, hi95: numbers })),
    unadjusted: z.optional(curve),
  })
  .check(
    z.refine(
      ({ point, reaches = {} }) =>
        point.weekdays.length === 0 ||
        Object.values<number[]>(reaches).every(({ length }) => length === spansOf(point).length),
      'Bounds are missing',
    ),
  );

const resource = z
  .object({
    element: z.string(),
    kpi: z.string(),
    threshold: z.number(),
    status: z.enum(STATUSES),
    early: z.optional(time),
    likely: z.optional(time),
    late: z.optional(time),
    probability: z.number().check(z.gte(0), z.lte(1)),
    forecast: z.optional(forecast),
  })
  .check(
    z.refine(
      ({ status, likely }) => likely !== undefined || (status !== 'already over' && status !== 'runs out'),
      'Its likely date is missing',
    ),
  );

const planFile = z.object({
  kind: z.literal(KIND),
  version: z.literal([1, VERSION]),
  dataStart: time,
  dataEnd: time,
  step,
  horizon: steps,
  study: z.optional(z.record(z.string(), z.unknown())),
  quarters: z.array(
    z.object({ quarter: z.string(), budget: z.optional(z.number()), spend: z.number(), orders: z.int() }),
  ),
  orders: z.array(
    z.object({
      element: z.string(),
      kpi: z.string(),
      upgrade: z.string(),
      orderBy: time,
      inService: time,
      quarter: z.string(),
      cost: z.number(),
      funded: z.boolean(),
      daysSaved: z.number(),
      neededBy: time,
      daysLate: z.number(),
    }),
  ),
  resources: z.array(resource).check(z.minLength(1)),
});

/** An order or a resource takes a line, so that the file can be searched and compared. */
export function planFileText(plan: PlanFile): string {
  const study = storedPart(plan.study);
  // Better to fail now than next month.
  readPart(study);
  const file = z.encode(planFile, { kind: KIND, version: VERSION, ...plan, study } as z.output<
    typeof planFile
  >);
  const fields = Object.entries(file).map(([name, value]) =>
    Array.isArray(value)
      ? `"${name}": [${value.map((row) => `\n${JSON.stringify(row)}`).join(',')}\n]`
      : `"${name}": ${JSON.stringify(value)}`,
  );
  return `{\n${fields.join(',\n')}\n}\n`;
}

export function damagedPlanError(source: string, cause: string): HeadroomError {
  return new HeadroomError(
    'input',
    `${source} is damaged: ${cause}. It is left as it is. Use another saved plan, or a copy of this one.`,
  );
}

export function newerPlanError(source: string, version: number): HeadroomError {
  return new HeadroomError(
    'input',
    `${source} was saved by a newer Headroom, in format version ${version}; this one reads up to version ${VERSION}. Update Headroom to review it.`,
  );
}

/** `source` names the file or the sheet in messages. */
export function parsePlanFile(text: string, source: string): PlanFile {
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    const cause = text.trim() ? `it is cut short, or is not JSON (${messageOf(error)})` : 'it is empty';
    throw damagedPlanError(source, cause);
  }
  if (!z.object({ kind: z.literal(KIND) }).safeParse(json).success) {
    throw new HeadroomError(
      'input',
      `${source} is not a saved plan, or is damaged: it lacks "kind": "${KIND}". Saved plans come from plan --save.`,
    );
  }
  const newer = z.object({ version: z.number().check(z.gt(VERSION)) }).safeParse(json);
  if (newer.success) throw newerPlanError(source, newer.data.version);
  const checked = <Value>(schema: z.ZodMiniType<Value>): Value => {
    const parsed = schema.safeParse(json, { error: en().localeError });
    if (parsed.success) return parsed.data;
    const [{ path, message }] = parsed.error.issues;
    throw damagedPlanError(source, `at ${path.join('.')}: ${message}`);
  };
  const { version, study, ...plan } = checked(planFile);
  const basis = version === 1 ? checked(basisSchema) : undefined;
  try {
    if (!basis && !study) throw new Error('it has no study');
    return { ...plan, study: readPart(basis ? storedPart(studyOfBasis(basis)) : study!) };
  } catch (error) {
    throw damagedPlanError(source, messageOf(error).replace(/\. A pack is JSON.*|\.$/, ''));
  }
}
