import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readData } from '../../src/jobs/read-data.ts';
import { withCounterKpis } from '../../src/kpi/counter-kpis.ts';
import { computeKpis } from '../../src/kpi/kpi-series.ts';
import { withMeanings } from '../../src/kpi/meaning/meanings.ts';
import { suggestPack } from '../../src/kpi/packs/index.ts';
import { LTE_NR } from '../../src/kpi/packs/lte-nr.ts';
import { parsePackFile } from '../../src/kpi/packs/pack-file.ts';
import { prepareNetwork } from '../../src/kpi/prepare-network.ts';
import { VENDORS } from '../../src/kpi/vendors/index.ts';
import { kpiReport } from '../../src/report/capacity/kpi-sheet.ts';
import { formatTime } from '../../src/series/time.ts';
import { datasetOf, filled, HOURLY } from '../capacity/helpers.ts';
import { file, lines } from '../import/reading.ts';

const fixture = (name) => readFileSync(new URL(`../import/fixtures/vendors/${name}`, import.meta.url));
const EXPECTED = JSON.parse(fixture('expected.json'));

function compute(dataset, { period, pack = LTE_NR, mappings } = {}) {
  const { model, elements, notes, doubts } = prepareNetwork([dataset], { pack, mappings });
  const batch = computeKpis(elements, { model, period, kpis: model.kpis.map(({ id }) => id) });
  const first = (element) =>
    Object.fromEntries(
      batch.series
        .filter((each) => each.element === element)
        .map(({ kpi, values }) => [kpi, Number(values[0].toPrecision(6))]),
    );
  return {
    ...batch,
    model,
    notes,
    doubts,
    first,
    values: first(elements[0].name),
    warnings: doubts.map(({ text }) => text).join('\n'),
  };
}

/** Each cell's columns hold one value, or a day of them. */
function cells(byName, corrections = []) {
  const day = (columns) =>
    Object.fromEntries(
      Object.entries(columns).map(([kpi, value]) => [
        kpi,
        Array.isArray(value) ? value : filled(24, () => value),
      ]),
    );
  return withMeanings(
    datasetOf(HOURLY, ...Object.entries(byName).map(([name, columns]) => [name, day(columns)])),
    corrections,
  );
}
const cell = (columns, options?) => compute(cells({ A: columns }, options?.corrections), options);
const bins = (name, counts) => Object.fromEntries(counts.map((count, i) => [name.replace('#', i), count]));

it.each(Object.entries(EXPECTED).filter(([, { command }]) => command.includes('--pack')))(
  'computes %s',
  async (name, expected) => {
    const { dataset } = await readData([file(fixture(name), name)]);
    expect(suggestPack(dataset.kpis)).toBe(LTE_NR);
    const series = compute(dataset).series.filter(({ kpi }) => kpi === expected.kpi);
    const values = series.flatMap((each) => [...each.values]).filter(Number.isFinite);
    expect([series.length, values.length, formatTime(series[0].grid.start, true)]).toEqual([
      expected.elements,
      expected.values,
      expected.first,
    ]);
    expect(values.reduce((a, b) => a + b) / expected.sum).toBeCloseTo(1, 4);
  },
);

const ERICSSON = {
  pmPrbUsedDlDtch: 750,
  pmPrbUsedDlBcch: 50,
  pmPrbAvailDl: 1000,
  pmPrbUsedUlDtch: 200,
  pmPrbAvailUl: 1000,
  pmRrcConnLevSum: 21600,
  pmRrcConnLevSamp: 720,
  pmActiveUeDlSum: 4000,
  pmSchedActivityCellDl: 1000,
  pmPdcpVolDlDrb: 16e6,
  pmPdcpVolDlDrbLastTTI: 1e6,
  pmUeThpTimeDl: 3e6,
  ...bins(
    'pmPdcchCceUtil[#]',
    filled(20, (i) => (i === 7 || i === 8 ? 9 : 0)),
  ),
};
const HUAWEI = {
  'L.ChMeas.PRB.DL.Used.Avg (None)': 40,
  'L.ChMeas.PRB.DL.Avail (None)': 50,
  'L.ChMeas.PRB.UL.Used.Avg': 10,
  'L.ChMeas.PRB.UL.Avail': 50,
  'L.Traffic.User.Max': 70,
  'L.Traffic.User.Avg': 30,
  'L.Traffic.ActiveUser.Dl.Avg': 4,
  'L.Thrp.bits.DL (MB)': 2000,
  'L.Thrp.bits.DL.LastTTI (bit)': 1e9,
  'L.Thrp.Time.DL.RmvLastTTI (s)': 3000,
  'L.ChMeas.CCE.CommUsed': 5,
  'L.ChMeas.CCE.ULUsed': 15,
  'L.ChMeas.CCE.DLUsed': 20,
  'L.ChMeas.CCE.Avail': 100,
};
const NOKIA = {
  M8011C37: 800,
  UL_PRB_UTIL_TTI_MEAN: 200,
  M8051C55: 30,
  M8051C107: 400,
  M8012C20: 2e9,
  M8012C131: 5e9,
  M8012C132: 2e6,
  'IP_TPUT_VOL_DL_QCI_9 (M8012C133)': 10e9,
  IP_TPUT_TIME_DL_QCI_9: 1e6,
  M8012C117: 7e9,
  M8011C38: 100,
  M8011C39: 4,
  M8011C40: 2,
  M8011C41: 4,
  M8011C42: 2,
};
const CORE = { prb_utilisation: 80, connected_users: 30, volume: 2, user_throughput: 5 };
const ALL = { ...CORE, ul_prb_utilisation: 20, active_users: 4, pdcch_load: 40 };

describe("a vendor's counters", () => {
  it.each([
    ['Ericsson LTE', ERICSSON, ALL],
    ['Huawei LTE', HUAWEI, ALL],
    ['Nokia LTE', NOKIA, ALL],
    ['Ericsson histograms', bins('pmPrbUtilDl_#', [0, 0, 0, 0, 0, 0, 0, 6, 6, 0]), { prb_utilisation: 80 }],
    [
      'Ericsson NR',
      {
        pmMacRBSymUsedPdschTypeA: 70,
        pmMacRBSymCsiRs: 10,
        pmMacRBSymAvailDl: 100,
        pmRrcConnLevelSumEnDc: 200,
        pmRrcConnLevelSumSa: 100,
        pmRrcConnLevelSamp: 10,
        'NRCellDU.pmMacVolDl': 2e9,
        pmMacVolDlDrb: 1e9,
        pmMacTimeDlDrb: 12.8e6,
      },
      CORE,
    ],
    [
      'Huawei by id',
      { 1526726740: 40, C1526728433: 50, 1526727378: 30, 1526728261: 16e9, 1526729005: 1e9, 1526729015: 3e6 },
      CORE,
    ],
    [
      'ZTE',
      {
        C373424610: 80,
        'C373424611:DL PRB available': 100,
        C373200030: 30,
        C373343806: 15000,
        C373343807: 1e6,
        C374107514: 14000,
        C374107515: 1e6,
        C374107516: 3e6,
      },
      CORE,
    ],
    [
      '3GPP',
      {
        'RRU.PrbUsedDl': 40,
        'RRU.PrbAvailDl': 50,
        'RRC.ConnMean': 30,
        'DRB.PdcpSduVolumeDL': 16000,
        'DRB.UEThpDl': 5000,
      },
      CORE,
    ],
  ])('give the same KPIs for %s', (_, columns, expected) => {
    const { values, warnings } = cell(columns);
    expect(values).toMatchObject(expected);
    expect(warnings).toBe('');
  });

  it('are in one unit in a network that mixes vendors and reports', () => {
    const report = {
      'DL PRB Usage Rate(%)': 80,
      'Average User Number': 30,
      'DL Traffic (MB)': 2000,
      'User DL Thp (kbps)': 5000,
    };
    const { first } = compute(cells({ E: ERICSSON, H: HUAWEI, N: NOKIA, R: report }));
    for (const name of ['E', 'H', 'N', 'R']) expect(first(name)).toMatchObject(CORE);
  });

  it('follow a cell from one vendor to the next', () => {
    const during = (from, to, value) => filled(48, (i) => (i >= from && i < to ? value : NaN));
    const columns = {
      M8011C37: during(0, 24, 600),
      pmPrbUsedDlDtch: during(24, 48, 35),
      pmPrbAvailDl: during(24, 48, 50),
    };
    const { series } = cell(columns, { period: { period: 'day', rule: { kind: 'mean' } } });
    expect([...series[0].values]).toEqual([60, 70]);
  });

  it('add up to the users of a site, and average its load', async () => {
    const rows = [
      'time,site,cell,pmRrcConnLevSum,pmRrcConnLevSamp,M8011C37',
      ...[20, 21].flatMap((day) => [`2025-03-${day},S,A,1800,180,600`, `2025-03-${day},S,B,5400,180,200`]),
    ];
    const { dataset } = await readData([file(lines(rows))], { groupBy: 'site' });
    expect(compute(dataset).values).toEqual({ connected_users: 40, prb_utilisation: 40 });
  });

  it('keep their load when the Data tab aggregates them to days', async () => {
    const rows = filled(
      48,
      (i) => `${formatTime(Date.UTC(2025, 0, 1, i), true)},A,${i % 24 === 20 ? 40 : 10},50`,
    );
    const header = 'time,cell,L.ChMeas.PRB.DL.Used.Avg,L.ChMeas.PRB.DL.Avail';
    const { dataset } = await readData([file(lines([header, ...rows]))], { aggregate: 'day' });
    expect(compute(dataset).values).toEqual({ prb_utilisation: 80 });
  });

  it('never stand alone where they are part of a formula', () => {
    expect(
      cell({ pmRrcConnLevSum: 5000, pmUeThpTimeDl: 6e4, pmPrbUsedDlDtch: 40, 'pmPrbUtilDl[0]': 3 }).values,
    ).toEqual({});
  });

  it('are shown on the KPIs sheet, with a mark on an unchecked formula', () => {
    const result = compute(cells({ E: ERICSSON, H: HUAWEI }));
    const table = kpiReport(result, result.model.kpis, [])
      .flatMap(({ items }) => items)
      .find(({ title }) => title === 'Formulas');
    const rows = table.columns[0].values.map((_, i) =>
      table.columns.map(({ values }) => values[i]).join('|'),
    );
    expect(rows[0]).toMatch(
      /^prb_utilisation.*\|100 \* \(pmPrbUsedDlDtch \+ pmPrbUsedDlBcch\) \/ pmPrbAvailDl\|Ericsson\|$/,
    );
    expect(rows.at(-1)).toMatch(/^pdcch_load.*CCE.Avail\|Huawei\|Unchecked/);
  });

  it('come from files that a pack file could hold', () => {
    const pack = (vendors) =>
      parsePackFile(JSON.stringify({ version: 1, extends: 'lte-nr', vendors }), 'mine.json');
    expect(pack(VENDORS).vendors).toHaveLength(2 * VENDORS.length);
    const acme = (formula) => pack([{ name: 'Acme', formulas: [{ for: 'DL_PRB', ...formula }] }]);
    expect(cell({ x1: 3, x2: 4 }, { pack: acme({ formula: '100 * (x1{ + x3}) / x2' }) }).values).toEqual({
      prb_utilisation: 75,
    });
    expect(() => acme({ formula: 'x1', for: 'PRB' })).toThrow(/none of the counters DL_PRB/);
    expect(() => acme({ formula: 'limit(volume)' })).toThrow(/arithmetic on counters/);
    expect(() => acme({ formula: '{x#}' })).toThrow(/cannot be read/);
  });
});

describe('a guess', () => {
  it.each([
    [
      {
        'Total LTE data volume, DL + UL': 3,
        'PDCP SDU Volume, UL': 1,
        'PDCP SDU Volume, DL': 2,
        'VoLTE total traffic': 9,
        'CSFB att UE conn mode': 7,
        'Avg RRC conn UE': 30,
        'Avg UE distance': 1,
        'Avg PDCP cell thp DL (Mbps)': 20,
        'Avg IP thp DL QCI7 (Mbps)': 9,
        'Avg IP thp DL QCI9 (Mbps)': 5,
        'Avg PRB usage per TTI UL': 20,
        'E-UTRAN Avg PRB usage per TTI DL': 80,
        'Avg act UEs DL': 4,
        'PDCCH CCE utilisation': 40,
      },
    ],
    [
      {
        'PS Traffic Volume(GB)': 2,
        'DL E-UTRAN IP Throughput(Mbps)': 5,
        'Cell DL Average Aggregated Throughput(Mbps)': 30,
        'DL PRB Utilization Rate(%)': 80,
        'UL PRB Utilization Rate(%)': 20,
        'DL PRB Available (Bandwidth)': 100,
        'Mean Number of RRC Connection User': 30,
        'Maximum Number of RRC Connection User': 70,
        'Maximum Active User Number on User Plane': 9,
        'Average Active User Number on User Plane': 4,
        'RRC Drop Rate(%)': 1,
        'CCE usage (%)': 40,
      },
    ],
    [
      {
        上行PRB平均利用率: 20,
        下行PRB平均利用率: 80,
        PDCCH信道CCE占用率: 40,
        RRC连接最大数: 70,
        RRC连接平均数: 30,
        有效RRC连接平均数: 4,
        RRC连接建立请求次数: 900,
        '上行流量(GB)': 1,
        '下行流量(GB)': 2,
        '下行用户平均速率(Mbps)': 5,
        '小区下行吞吐率(Mbps)': 30,
      },
    ],
    [
      {
        totprbdlutil: 80,
        p95_dlprbutil: 90,
        dl_prb_util_hours_gt_85: 3,
        totprbulutil: 20,
        AVGCONNUSERS: 30,
        MAXCONNUSERS: 70,
        avgactiveuedl: 4,
        airmacdlgb: 2,
        airmaculgb: 1,
        userdlthpmbps: 5,
        'DL user throughput target (Mbps)': 3,
        pdcchcceutil: 40,
        'PDCCH utilisation > 70% (%)': 1,
      },
    ],
  ])('takes the downlink mean, in any order of columns %#', (columns) => {
    for (const entries of [Object.entries(columns), Object.entries(columns).reverse()]) {
      const { values, warnings } = cell(Object.fromEntries(entries));
      expect(values).toMatchObject(ALL);
      expect(warnings).toBe('');
    }
  });

  it.each([
    [{ 'DL user throughput': 1500 }, { user_throughput: 1.5 }, /no unit.*kbit\/s/],
    [{ 'DL user throughput': 15 }, { user_throughput: 15 }, /no unit.*Mbit\/s/],
    [{ 'DRB.UEThpDl': 15 }, { user_throughput: 15 }, /no unit.*Mbit\/s/],
    [{ 'PRB DL': 40 }, { prb_utilisation: 40 }, /not as a count/],
    [{ 'DL utilisation (%)': 40, 'CPU load (%)': 9 }, { prb_utilisation: 40 }, /does not say of what/],
    [{ dl_prb_used: 40, dl_prb_total: 50 }, { prb_utilisation: 80 }, /"dl_prb_used" over/],
    [
      { 'IP thp DL QCI8 (Mbps)': 5, 'Cell thp DL (Mbps)': 20 },
      { user_throughput: 5 },
      /a part of the traffic/,
    ],
    [{ 'Max users': 70 }, { connected_users: 70 }, /a maximum/],
    [{ 'Cell throughput (Mbps)': 20 }, { user_throughput: 20 }, /a cell's/],
    [{ 'DL PRB util (%)': 0.8 }, { prb_utilisation: 80 }, /fraction/],
    [{ 'DL PRB util A': 80, 'DL PRB util B': 60 }, { prb_utilisation: 80 }, /"DL PRB util B" would fit too/],
    [{ 'DL PRBs used': 40, 'DL PRBs available': 50 }, { prb_utilisation: 80 }, /"DL PRBs used" over/],
  ])('warns of %j', (columns, expected, warning) => {
    const { values, warnings, notes } = cell(columns);
    expect(values).toMatchObject(expected);
    expect(warnings).toMatch(warning);
    expect(notes[0]).toMatch(/^Warning: /);
  });

  it('is settled by a mapping or a unit', () => {
    const { values, warnings } = cell(
      { 'DL PRB util A': 80, 'DL PRB util B': 600, 'DL user throughput': 900 },
      {
        mappings: [{ counter: 'PRB utilisation', column: 'DL PRB util B' }],
        corrections: [
          { kpi: 'DL user throughput', unit: 'Mbit/s' },
          { kpi: 'DL PRB util B', unit: '‰' },
        ],
      },
    );
    expect(values).toMatchObject({ prb_utilisation: 60, user_throughput: 900 });
    expect(warnings).toBe('');
  });

  it.each([
    [{ 'PRB utilisation': 582 }, /PRB utilisation is left out.*582%/],
    [{ 'User throughput (Mbps)': 65e6 }, /User throughput is left out.*65,000,000 Mbit\/s/],
  ])('leaves out %j, with the reason', (columns, reason) => {
    const { values, warnings } = cell(columns);
    expect(values).toEqual({});
    expect(warnings).toMatch(reason);
  });

  it('leaves out one implausible cell among many', () => {
    const loads = filled(9, (i) => [`C${i}`, { 'PRB load': i === 4 ? 640 : 50 }]);
    const { skipped } = compute(cells(Object.fromEntries(loads)));
    expect(skipped).toEqual([
      { element: 'C4', kpi: 'prb_utilisation', reason: expect.stringMatching(/640%/) },
    ]);
  });

  it("asks with the file's own headers if nothing fits", () => {
    const { notes, doubts } = cell({ Auslastung: 80, Menge: 3 });
    expect(notes[0]).toBe(
      'Warning: No column fits PRB utilisation. Which of these holds it? "Auslastung", "Menge".',
    );
    expect(notes.join(' ')).not.toMatch(/_/);
    expect(doubts[0].columns).toEqual(['Auslastung', 'Menge']);
  });

  it('takes no other channel for the PRBs, and no idle users for connected ones', () => {
    const columns = {
      'PRACH utilisation (%)': 10,
      'DL buffer occupancy (%)': 9,
      'Idle UEs': 90,
      'Inactive users': 30,
    };
    expect(cell(columns).values).toEqual({});
  });

  it('keeps a lone volume in its own unit, in which any limit was set', () => {
    expect(cell({ 'Volume (MB)': 800 }).series[0]).toMatchObject({
      kpi: 'volume',
      unit: 'MB',
      values: { 0: 800 },
    });
  });
});

describe('the columns that Hot spots and Sleep see', () => {
  const users = { pmRrcConnLevSum: 21600, pmRrcConnLevSamp: 720 };
  const dataset = cells({ A: { ...users, pmPrbUsedDlDtch: 800, pmPrbAvailDl: 1000, Drops: 3 }, B: users });
  const firstValues = ({ series }) => series.map(({ element, kpi, values }) => [element, kpi, values[0]]);

  it('are KPIs in the place of their counters, for the cells that have those', () => {
    expect(firstValues(withCounterKpis(dataset, {}))).toEqual([
      ['A', 'PRB utilisation', 80],
      ['A', 'Connected users', 30],
      ['A', 'Drops', 3],
      ['B', 'Connected users', 30],
    ]);
  });

  it('keep a counter that is asked for, and all that were aggregated', () => {
    expect(withCounterKpis(dataset, {}, ['pmrrcconnlevsum']).kpis).toContain('pmRrcConnLevSum');
    expect(withCounterKpis(dataset, { aggregate: 'day:max' })).toBe(dataset);
  });
});
