import { DIRECTIONS, ruleFault, type Rule } from '../../hotspots/rules.ts';
import type { InputTable } from './input-table.ts';

export const RULES_TABLE: InputTable<Rule> = {
  title: 'Hot-spot rules',
  description: "A sector's score is the weighted share of these rules that it breaks.",
  fields: [
    { key: 'kpi', header: 'KPI', kind: 'text', names: 'KPI', required: true },
    {
      key: 'direction',
      header: 'Direction',
      kind: 'choice',
      choices: DIRECTIONS,
      required: true,
      hint: 'Which side of the threshold is trouble',
    },
    {
      key: 'threshold',
      header: 'Threshold',
      kind: 'number',
      required: true,
      hint: "In the KPI's own unit; 80 for 80%",
    },
    { key: 'weight', header: 'Weight', kind: 'number', hint: 'Empty for 1' },
  ],
  check: ruleFault,
};
