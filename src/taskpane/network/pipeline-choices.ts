import * as z from 'zod/mini';
import { LEARNING, type PipelineChoices } from '../../jobs/pipeline.ts';
import { ADJUSTMENTS_TABLE, undatedOffsetWarnings } from '../../settings/assumption-tables.ts';
import type { Section } from '../../workbook/settings-document.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';

const schema = z.object({ learn: z.enum(LEARNING) });

export const NETWORK_SECTION: Section<z.infer<typeof schema>> = {
  key: 'network',
  schema,
  defaults: { learn: 'network' },
};

/** What every tab's run takes from the workbook, and what the planner should hear about it. */
export function pipelineChoices(
  session: Session,
  job: PaneJob,
): Required<Omit<PipelineChoices, 'elements'>> & { warnings: string[] } {
  return {
    assumptions: job.assumptions(),
    learn: session.choices.get(NETWORK_SECTION).learn,
    warnings: undatedOffsetWarnings(job.rows(ADJUSTMENTS_TABLE)),
  };
}
