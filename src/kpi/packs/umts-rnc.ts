import { PLANNING_FILL } from '../limits.ts';
import type { CapacityStep, CounterDefinition, Equipment, KpiDefinition, Pack, Plane } from '../pack.ts';

// The formulas follow from the counters' definitions and units.

const FILL_FACTOR = 'fill_factor';

function numbered(prefix: string, firstId: number, count: number, name: string): CounterDefinition[] {
  return Array.from({ length: count }, (_, i) => ({
    id: `${prefix}${firstId + i}`,
    name: `${name} ${i + 1}`,
  }));
}

const COUNTERS: CounterDefinition[] = [
  { id: 'M802C8', name: 'Iu-PS downlink throughput', aliases: ['Iu-PS throughput'] },
  { id: 'M5000C126', name: 'HSDPA MAC-d data received', aliases: ['HSDPA data received'] },
  ...numbered('M1007C', 0, 3, 'RT active set of'),
  ...numbered('M1007C', 19, 3, 'NRT active set of'),
  { id: 'M1002C49', name: 'AMR time, serving RNC' },
  { id: 'M1002C285', name: 'AMR time, drift RNC' },
  { id: 'M592C0', name: 'Average CPU load', aliases: ['Average load'] },
  { id: 'M592C1', name: 'Peak CPU load', aliases: ['Peak load'] },
  { id: 'M594C0', name: 'WAC requests' },
  { id: 'M594C1', name: 'WAC rejects', aliases: ['WAC requests rejected'] },
  { id: 'M802C17', name: 'RRC users, average', aliases: ['Average RRC-connected users'] },
  { id: 'M802C18', name: 'RRC users, peak', aliases: ['Peak RRC-connected users'] },
  { id: 'M802C19', name: 'Users in Cell-DCH' },
  { id: 'M802C20', name: 'Users in Cell-FACH' },
  { id: 'M802C21', name: 'Users in Cell-PCH' },
  { id: 'M802C22', name: 'Users in URA-PCH' },
  ...numbered('M1001C', 66, 3, 'CS call attempts'),
  ...numbered('M1022C', 3, 6, 'PS call attempts'),
  { id: 'M609C3', name: 'DSP allocation failures' },
  { id: 'M609C4', name: 'DSP modification failures' },
  { id: 'M1006C205', name: 'RRC rejects, RSMU overload' },
  { id: 'M1006C206', name: 'RRC rejects, ICSU overload' },
  { id: 'M1003C47', name: 'Pagings deleted' },
];

const AMR_LINKS = '(M1002C49 + M1002C285) / (100 * T)';
const ICSU = '"ICSU", 329';

function softHandover(id: string, name: string, [one, two, three]: string[]): KpiDefinition {
  const formula = `(${one} + ${two} + ${three}) / (${one} + ${two} / 2 + ${three} / 3)`;
  return { id, name, formula, unit: 'links per user', kind: 'quality', aggregation: 'ratio' };
}

/** CS and PS share one budget, so both are taken at the hour in which their sum peaks. */
function partOfFill(id: string, name: string, formula: string, unit: string): KpiDefinition {
  return { id, name, formula, unit, kind: unit === '%' ? 'load' : 'volume', busyHourOf: FILL_FACTOR };
}

function unitLoad(type: string, plane: Plane, threshold: number, names = `"${type}"`): KpiDefinition {
  const formula = `unit_max(M592C0, ${names})`;
  return {
    id: `${type.toLowerCase()}_load`,
    name: `${type} load`,
    formula,
    unit: '%',
    limit: 100,
    threshold,
    plane,
  };
}

function reactive(id: string, name: string, formula: string, warnsAbout: string): KpiDefinition {
  return { id, name, formula, kind: 'count', aggregation: 'sum', warnsAbout };
}

function users(id: string, name: string, formula: string): KpiDefinition {
  return { id, name, formula, unit: 'users', kind: 'users' };
}

const KPIS: KpiDefinition[] = [
  {
    id: FILL_FACTOR,
    name: 'Fill factor',
    formula: 'cs_fill + ps_fill',
    unit: '%',
    limit: 100,
    threshold: PLANNING_FILL,
  },
  partOfFill('cs_fill', 'CS fill', '100 * amr_erlang / limit(amr_erlang)', '%'),
  partOfFill('ps_fill', 'PS fill', '100 * iub_ps_mbps / limit(iub_ps_mbps)', '%'),
  partOfFill('amr_erlang', 'AMR traffic', `${AMR_LINKS} / sho_rt`, 'Erlang'),
  partOfFill('iub_cs_mbps', 'Iub CS throughput', `${AMR_LINKS} * 12.2 / 1000`, 'Mbit/s'),
  // 1.11 is the frame protocol's overhead. HSDPA has no soft handover, so only the rest is multiplied.
  partOfFill(
    'iub_ps_mbps',
    'Iub PS throughput',
    '1.11 * (M5000C126 / T + max(0, M802C8 - M5000C126 / T) * sho_nrt) / 1000',
    'Mbit/s',
  ),
  softHandover('sho_rt', 'Soft handover, RT', ['M1007C0', 'M1007C1', 'M1007C2']),
  softHandover('sho_nrt', 'Soft handover, NRT', ['M1007C19', 'M1007C20', 'M1007C21']),
  unitLoad('ICSU', 'control', 70, ICSU),
  { id: 'icsu_mean_load', name: 'ICSU mean load', formula: `unit_mean(M592C0, ${ICSU})`, unit: '%' },
  {
    id: 'icsu_peak_load',
    name: 'ICSU peak load',
    formula: `unit_max(M592C1, ${ICSU})`,
    unit: '%',
    aggregation: 'max',
  },
  {
    id: 'wac_reject',
    name: 'WAC rejects',
    formula: '100 * M594C1 / M594C0',
    unit: '%',
    aggregation: 'ratio',
    limit: 0,
    warnsAbout: 'icsu_load',
  },
  reactive('icsu_rrc_rejects', 'RRC rejects for ICSU overload', 'M1006C206', 'icsu_load'),
  reactive('pagings_deleted', 'Pagings deleted', 'M1003C47', 'icsu_load'),
  unitLoad('RSMU', 'control', 70),
  reactive('rsmu_rrc_rejects', 'RRC rejects for RSMU overload', 'M1006C205', 'rsmu_load'),
  // Traffic slows at 80%, and packets drop at 90%.
  unitLoad('DSP', 'user', 80),
  reactive('dsp_allocation_failures', 'DSP allocation failures', 'M609C3', 'dsp_load'),
  reactive('dsp_modification_failures', 'DSP modification failures', 'M609C4', 'dsp_load'),
  unitLoad('DMPG', 'user', 70),
  unitLoad('GTPU', 'user', 70),
  { ...users('rrc_users', 'RRC users', 'M802C18'), aggregation: 'max', threshold: 80 },
  users('rrc_mean_users', 'RRC users, average', 'M802C17'),
  users('cell_dch_users', 'Users in Cell-DCH', 'M802C19'),
  users('cell_fach_users', 'Users in Cell-FACH', 'M802C20'),
  users('cell_pch_users', 'Users in Cell-PCH', 'M802C21'),
  users('ura_pch_users', 'Users in URA-PCH', 'M802C22'),
  {
    id: 'cs_bhca',
    name: 'CS busy-hour call attempts',
    formula: 'M1001C66 + M1001C67 + M1001C68',
    aggregation: 'busy-hour-sum',
  },
  {
    id: 'ps_bhca',
    name: 'PS busy-hour call attempts',
    formula: 'M1022C3 + M1022C4 + M1022C5 + M1022C6 + M1022C7 + M1022C8',
    aggregation: 'busy-hour-sum',
  },
];

function exampleStep(type: string, step: string, erlang: number, iub: number, users: number): CapacityStep {
  const limits = { amr_erlang: erlang, iub_ps_mbps: iub, rrc_users: users };
  return { type, step, limits, note: "Example only: enter your vendor's figures" };
}

export const RNC: Equipment = {
  name: 'RNC',
  limits: [
    { kpi: 'amr_erlang', header: 'Max Erlang' },
    { kpi: 'iub_ps_mbps', header: 'Max Iub throughput', unit: 'Mbit/s' },
    { kpi: 'rrc_users', header: 'RRC users' },
  ],
  sizedBy: 'iub_ps_mbps',
  steps: [
    exampleStep('Example S', '1', 2000, 450, 40_000),
    exampleStep('Example S', '2', 4000, 900, 80_000),
    exampleStep('Example S', '3', 6000, 1350, 120_000),
    exampleStep('Example L', '1', 8000, 1800, 160_000),
    exampleStep('Example L', '2', 12_000, 2700, 240_000),
  ],
};

export const UMTS_RNC: Pack = {
  name: 'umts-rnc',
  title: 'UMTS RNC counters',
  equipment: RNC,
  fill: FILL_FACTOR,
  counters: COUNTERS,
  kpis: KPIS,
  unchecked: KPIS.map(({ formula }) => formula),
};
