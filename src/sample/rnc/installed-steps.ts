import type { InstalledStep } from '../../kpi/steps.ts';

/** Steps from the example table. */
export const INSTALLED_STEPS: readonly InstalledStep[] = [
  { element: 'RNC-Central', type: 'Example S', step: '2' },
  { element: 'RNC-Central', type: 'Example S', step: '3', from: Date.UTC(2027, 2, 1) },
  { element: 'RNC-Harbour', type: 'Example S', step: '3' },
  { element: 'RNC-Lakeside', type: 'Example S', step: '1' },
  { element: 'RNC-Uplands', type: 'Example S', step: '1' },
];
