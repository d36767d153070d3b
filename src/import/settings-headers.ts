// The Settings sheet's tables as they are stored. The reader, and the pane before any tab has loaded, must know
// them all without their code; a test holds this list to the tables themselves.

export interface TableHeaders {
  title: string;
  headers: readonly string[];
}

const HEADERS: Record<string, readonly string[]> = {
  Adjustments: ['Adjustment', 'Value', 'Element', 'KPI', 'Scenario', 'From', 'To', 'Comment'],
  Events: ['Event', 'From', 'To', 'Element'],
  'Level shifts': ['Element', 'KPI', 'Time', 'Decision'],
  'Growth targets': ['Growth', 'Group', 'KPI', 'Comment'],
  Holidays: ['Country', 'Element'],
  'History starts': ['From', 'Element', 'KPI'],
  Limits: ['KPI', 'Limit', 'Plan at', 'Bad when', 'Element', 'From'],
  'KPI formulas': [
    'KPI',
    'Formula',
    'Name',
    'Unit',
    'Over time',
    'Limit',
    'Plan at',
    'Bad when',
    'Busy hour of',
    'Warns about',
    'Plane',
    'Pack',
  ],
  'Column mapping': ['Counter', 'Column'],
  'KPI meanings': ['KPI', 'Kind', 'Unit', 'Bad when', 'Lowest', 'Highest'],
  Upgrades: ['Upgrade', 'Effect', 'Cost', 'Lead days', 'Applies to', 'After', 'Note'],
  Budget: ['Amount', 'Quarter'],
  Weights: ['Element', 'Weight'],
  'Hot-spot rules': ['KPI', 'Direction', 'Threshold', 'Weight'],
};

/** A pack names its own equipment, so those tables are known by a title or header among `texts`. */
export function settingsHeaders(texts: readonly string[]): TableHeaders[] {
  const equipment = new Set(texts.flatMap((text) => /^(.+) (?:types?|properties)$/.exec(text)?.[1] ?? []));
  return [
    ...Object.entries(HEADERS).map(([title, headers]) => ({ title, headers })),
    ...[...equipment].flatMap((name) => [
      { title: `${name} types`, headers: [`${name} type`, 'Capacity step', 'Note'] },
      { title: `${name} properties`, headers: ['Element', `${name} type`, 'Capacity step', 'From'] },
    ]),
  ];
}
