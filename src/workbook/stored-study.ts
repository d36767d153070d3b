// The part of a study that a workbook stores beside its cells, and where its data is.
import * as z from 'zod/mini';
import { choicesIn, SETTINGS, type Choices } from '../study/study.ts';
import type { Section } from './settings-document.ts';

export const DATA_SHEET = 'Data';

const area = z.object({ row: z.int(), column: z.int(), height: z.int(), width: z.int() });
const dataSchema = z.object({
  sheets: z.array(z.string()),
  /** Read in place of the whole of the first sheet: a Table by its name, or the cells that were selected. */
  part: z.optional(z.union([z.string(), area])),
});

export const DATA_SECTION: Section<z.infer<typeof dataSchema>> = {
  key: 'data',
  schema: dataSchema,
  defaults: { sheets: [DATA_SHEET] },
};

/** Only what the planner has chosen. A choice that a later Headroom has added is kept. */
export const STUDY_SECTION: Section<Partial<Choices>> = {
  key: 'study',
  schema: z.looseObject(
    Object.fromEntries(choicesIn(SETTINGS).map(([name, { kind }]) => [name, z.optional(kind.schema)])),
  ),
  defaults: {},
};
