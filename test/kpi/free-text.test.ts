import { describe, expect, it } from 'vitest';
import { scaleWarnings } from '../../src/capacity/limit-scale.ts';
import { readData } from '../../src/jobs/read-data.ts';
import { computeKpis } from '../../src/kpi/kpi-series.ts';
import { limitOf } from '../../src/kpi/limits.ts';
import { LTE_NR } from '../../src/kpi/packs/lte-nr.ts';
import { prepareNetwork } from '../../src/kpi/prepare-network.ts';
import { file, lines } from '../import/reading.ts';

async function prepared(header, rows, limits = []) {
  const dated = ['2025-01-06', '2025-01-07'].flatMap((day) => rows.map((row) => `${day},${row}`));
  const { dataset } = await readData([file(lines(`Date,Cell,${header}`, dated))]);
  return prepareNetwork([dataset], { pack: LTE_NR, limits });
}

it.each([
  '#_RES_BLK_ULT',
  '# Res Block Util',
  '#ResBlkUsage',
  '#_RB_UTI',
  '# Resource Blk Utl (%)',
  '#_RBUR',
])('finds the use of resource blocks under %s', async (header) => {
  const { model, elements } = await prepared(
    ['UL', 'DL'].map((link) => header.replace('#', link)),
    ['A,19,75'],
  );
  const { series } = computeKpis(elements, { model, kpis: ['prb_utilisation', 'ul_prb_utilisation'] });
  expect(series.map(({ values }) => values[0])).toEqual([75, 19]);
});

describe("LTE's least throughput", () => {
  const limitsIn = ({ model, elements }) => {
    const kpi = model.kpis.find(({ id }) => id === 'user_throughput');
    return elements.map(({ limits }) => limitOf(kpi, limits).schedule.at(-1)?.value);
  };

  it.each([
    ['EGPRS downlink throughput per user (kbps)', ['A,120'], [undefined]],
    ['EDGE DL throughput (kbps)', ['A,120'], [undefined]],
    ['HSDPA user throughput (kbps)', ['A,900'], [undefined]],
    ['TCH traffic,User throughput (kbps)', ['A,20,120'], [undefined]],
    ['Technology,User throughput (kbps)', ['A,GSM,120', 'B,3G,900', 'C,LTE,900'], [undefined, undefined, 2]],
    ['Band,User throughput (kbps)', ['A,U2100,900', 'B,L2100,900'], [undefined, 2]],
    [
      'HSDPA throughput (kbps),LTE throughput (kbps)',
      ['A,900,', 'B,,900', 'C,900,0'],
      [undefined, 2, undefined],
    ],
    ['TCH traffic,PRB load,User throughput (kbps)', ['A,20,,120', 'B,0,50,900'], [undefined, 2]],
    ['Redirections to GSM,User throughput (kbps)', ['A,20,900'], [2]],
    ['Cell edge user throughput (kbps)', ['A,900'], [2]],
  ])('holds for no 2G or 3G cell: %s', async (header, rows, limits) => {
    const network = await prepared(header, rows);
    expect(limitsIn(network)).toEqual(limits);
    expect(network.notes.some((note) => note.includes('Taken for 2G or 3G'))).toBe(
      limits.includes(undefined),
    );
  });

  it("gives way to the planner's own", async () => {
    const network = await prepared(
      'EGPRS throughput (kbps)',
      ['A,120'],
      [{ kpi: 'user_throughput', limit: 0.1 }],
    );
    expect(limitsIn(network)).toEqual([0.1]);
  });
});

describe('a lone column of volume', () => {
  it.each([
    ['PDCP层下行总吞吐量 (比特)', 'bit'],
    ['下行流量(字节)', 'byte'],
    ['下行流量(兆比特)', 'Mbit'],
    ['DL volume (kbit)', 'kbit'],
    ['DL_TRAFFIC_BYTES', 'byte'],
    ['DL volume (B)', 'byte'],
  ])('keeps the unit of %s', async (header, unit) => {
    const { model } = await prepared(header, ['A,8000000']);
    expect(model.kpis.find(({ id }) => id === 'volume').unit).toBe(unit);
  });

  it('gets a warning where the network is orders of magnitude off its limit', () => {
    const warnings = (...levels) =>
      scaleWarnings(
        levels.map((current) => ({ kpi: 'volume', label: 'Volume', unit: 'bit', limit: 100, current })),
      );
    expect(warnings(8e10)).toEqual([
      expect.stringMatching(/above its limit of 100 bit.*100 GB is 800,000,000,000 bit/),
    ]);
    expect(warnings(0.01)).toEqual([expect.stringContaining('10,000 times below')]);
    expect(warnings(0.01, 60, 150)).toEqual([]);
  });
});
