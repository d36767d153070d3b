import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { HeadroomError } from '../../src/common/errors.ts';
import { parseFormula } from '../../src/kpi/formula.ts';
import { NO_PACK, suggestPack, withKpis } from '../../src/kpi/packs/index.ts';
import { LTE_NR } from '../../src/kpi/packs/lte-nr.ts';
import { parsePackFile } from '../../src/kpi/packs/pack-file.ts';
import { datasetOf, HOURLY, kpisOf } from '../capacity/helpers.ts';

const cell = (columns) => datasetOf(HOURLY, ['cell', columns]);
const data = cell({
  a: [6],
  b: [4],
  'Rate [kbps], DL': [10],
  'L.User.Avg': [3],
  流量: [8],
  constructor: [2],
});
const packOf = (formulas) =>
  withKpis(
    NO_PACK,
    Object.entries(formulas).map(([id, formula]) => ({ id, formula })),
  );
const valueOf = (formula) => kpisOf(data, { pack: packOf({ x: formula }) }).values.x?.[0];

describe('a formula', () => {
  it.each([
    ['=a + b * 2', 14],
    ['-(a - b) / 4', -0.5],
    ['MAX(a, b, 7) - min(a, b)', 3],
    ['[Rate [kbps], DL] / T', 10 / 3600],
    ['"Rate [kbps], DL" * L.User.Avg', 30],
    ['流量 / constructor', 4],
    ['a / (b - 4)', undefined],
  ])('%s gives %s', (formula, expected) => expect(valueOf(formula)).toBe(expected));

  it.each([
    ['a > 5 and b < 5', true],
    ['a > 5 and b < 4', false],
    ['a > 7 or b <= 4', true],
    ['-a > -7', true],
    ['a - 6 > 0', false],
  ])('%s, as a trigger, is over 100: %s', (formula, holds) => expect(valueOf(formula) > 100).toBe(holds));

  it.each([
    '',
    'a +',
    'PRB used / 2',
    'a % b',
    'a * 70%',
    'process.exit(1)',
    'a ? 1 : 2',
    'a and b',
    '(a > 1) * 2',
    'max(a)',
    '1e999',
  ])('refuses "%s"', (formula) => expect(() => parseFormula(formula)).toThrow(/cannot be read/));

  it('is read or refused with a message, whatever the text', () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab1.+-*/()[]"\',<>&| T', 'max', ' and ') });
    const isReadOrRefused = (formula) => {
      try {
        return 'kind' in parseFormula(formula);
      } catch (error) {
        return error instanceof HeadroomError;
      }
    };
    fc.assert(fc.property(text, isReadOrRefused), { seed: 5, numRuns: 500 });
  });

  it('may use a KPI that is defined after it, but not in a circle', () => {
    expect(kpisOf(data, { pack: packOf({ x: 'y * 2', y: 'a + 1' }) }).values.x).toEqual([14]);
    expect(() => kpisOf(data, { pack: packOf({ x: 'y', y: 'x + a' }) })).toThrow('x needs y needs x');
  });
});

describe('the LTE pack', () => {
  it("finds a planner's downlink columns, converts their units and says so", () => {
    const columns = {
      'UL PRB Utilization': [0.1],
      pmPrbUtilDl: [0.75],
      'DL user throughput (kbps)': [1500],
      'RRC Connected Users': [40],
      Payload_GB: [3],
    };
    const { values, notes } = kpisOf(cell(columns), { pack: LTE_NR });
    expect(values).toMatchObject({
      prb_utilisation: [75],
      user_throughput: [1.5],
      connected_users: [40],
      volume: [3],
    });
    expect(values.congestion[0]).toBeGreaterThan(100);
    expect(notes.join(' ')).toMatch(/read as a fraction.*converted to Mbit\/s/);
  });

  it('follows a mapping before its own guess', () => {
    const mappings = [{ counter: 'DL_PRB', column: 'load' }];
    expect(
      kpisOf(cell({ prb: [10], load: [80] }), { pack: LTE_NR, mappings }).values.prb_utilisation,
    ).toEqual([80]);
  });

  it('is suggested only for data with a PRB column', () => {
    const names = [['volume', 'users'], ['volume', 'prb_utilisation'], ['Throughput (M802C8)']].map(
      (columns) => suggestPack(columns).name,
    );
    expect(names).toEqual(['none', 'lte-nr', 'umts-rnc']);
  });
});

describe('a pack file', () => {
  const read = (json) => parsePackFile(JSON.stringify(json), 'mine.json');

  it('can replace one KPI of a shipped pack', () => {
    const pack = read({ version: 1, extends: 'lte-nr', kpis: [{ id: 'volume', formula: 'a' }] });
    expect(pack.kpis.map(({ id }) => id)).toEqual(LTE_NR.kpis.map(({ id }) => id));
    expect(kpisOf(data, { pack }).values.volume).toEqual([6]);
  });

  it.each([
    [{ version: 2, kpis: [] }, /newer Headroom/],
    [{ version: 1, kpis: [{ id: 'x', formula: 'a', treshold: 70 }] }, /kpis\.0.*treshold/],
    [{ version: 1, kpis: [{ id: 'x', formula: 'a', threshold: 0.7 }] }, /kpis\.0\.threshold/],
    [
      {
        version: 1,
        kpis: [
          { id: 'x', formula: 'a' },
          { id: 'x', formula: 'b' },
        ],
      },
      /two formulas/,
    ],
  ])('refuses %j', (json, message) => expect(() => read(json)).toThrow(message));
});
