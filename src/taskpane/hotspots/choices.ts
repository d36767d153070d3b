import * as z from 'zod/mini';
import { MODEL_IDS } from '../../hotspots/models.ts';
import { HOTSPOT_DEFAULTS } from '../../hotspots/request.ts';
import type { Section } from '../../workbook/settings-document.ts';

const schema = z.object({
  /** Absent until the planner sets it. */
  hotAbove: z.optional(z.number()),
  horizon: z.int(),
  window: z.int(),
  model: z.enum(MODEL_IDS),
  elements: z.array(z.string()),
  compare: z.boolean(),
});

export const HOTSPOTS_SECTION: Section<z.infer<typeof schema>> = {
  key: 'hotspots',
  schema,
  defaults: { ...HOTSPOT_DEFAULTS, hotAbove: undefined, elements: [], compare: false },
};
