import type { Ranking } from '../capacity/ranking.ts';
import { leadingDetails } from '../jobs/capacity-job.ts';
import type { JobContext } from '../jobs/job.ts';
import { capacityReport } from '../report/capacity/capacity-sheet.ts';
import { resourceFields, resourceRecord } from '../report/capacity/records.ts';
import type { Output } from './output.ts';
import { csvText, jsonText } from './text-formats.ts';

const ROWS_PER_WRITE = 1000;

export function capacityOutput(ranking: Ranking, context: JobContext): Output {
  const { resources, skipped, notes, saturation } = ranking;
  function* inParts<Row>(rowOf: (resource: (typeof resources)[number]) => Row): Generator<Row[]> {
    for (let i = 0; i < resources.length; i += ROWS_PER_WRITE)
      yield resources.slice(i, i + ROWS_PER_WRITE).map(rowOf);
  }
  const header = resourceFields(resources[0], ranking).map(([name]) => name);
  return {
    csv: () =>
      csvText(
        header,
        inParts((resource) => resourceFields(resource, ranking).map(([, value]) => value)),
      ),
    json: () =>
      jsonText(
        'resources',
        inParts((resource) => resourceRecord(resource, ranking)),
        () => ({
          saturation: [...saturation].map(([element, reading]) => ({ element, reading })),
          skipped,
          notes,
        }),
      ),
    xlsx: async (place) => capacityReport(ranking, await leadingDetails(ranking, context)).map(place),
  };
}
