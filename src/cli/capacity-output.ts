import type { Ranking } from '../capacity/ranking.ts';
import { leadingDetails } from '../jobs/capacity-job.ts';
import type { JobContext } from '../jobs/job.ts';
import { capacityReport } from '../report/capacity/capacity-sheet.ts';
import { RANKING_COLUMNS } from '../report/capacity/columns.ts';
import type { Output } from './output.ts';
import { textFormats } from './text-formats.ts';

export function capacityOutput(ranking: Ranking, context: JobContext): Output {
  const { resources, skipped, notes, saturation } = ranking;
  return {
    ...textFormats('resources', RANKING_COLUMNS, resources, ranking, () => ({
      saturation: [...saturation].map(([element, reading]) => ({ element, reading })),
      skipped,
      notes,
    })),
    xlsx: async (place) => capacityReport(ranking, await leadingDetails(ranking, context)).map(place),
  };
}
