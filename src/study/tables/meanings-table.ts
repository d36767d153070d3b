import { BAD_SIDES, type MeaningCorrection } from '../../kpi/meaning/meanings.ts';
import { meaningProblem } from '../../kpi/meaning/text.ts';
import { KPI_KINDS } from '../../series/meaning.ts';
import type { InputTable } from './input-table.ts';

export const MEANINGS_TABLE: InputTable<MeaningCorrection> = {
  title: 'KPI meanings',
  description:
    'What a column measures, where its header and values mislead. An empty cell stays as detected.',
  fields: [
    { key: 'kpi', header: 'KPI', kind: 'text', names: 'column', required: true, hint: "The column's header" },
    { key: 'kind', header: 'Kind', kind: 'choice', choices: KPI_KINDS, hint: 'Empty for the detected one' },
    { key: 'unit', header: 'Unit', kind: 'text', hint: 'Such as %, kbit/s or GB' },
    { key: 'bad', header: 'Bad when', kind: 'choice', choices: BAD_SIDES },
    { key: 'min', header: 'Lowest', kind: 'number', hint: 'No forecast goes under it' },
    { key: 'max', header: 'Highest', kind: 'number', hint: 'No forecast goes over it' },
  ],
  check: meaningProblem,
};
