import { describe, expect, it } from 'vitest';
import { rankCapacity } from '../../src/jobs/capacity-job.ts';
import { createInlinePool } from '../../src/jobs/inline-pool.ts';
import { kpiIdOf } from '../../src/kpi/match-kpi.ts';
import { LTE_NR } from '../../src/kpi/packs/lte-nr.ts';
import { UMTS_RNC } from '../../src/kpi/packs/umts-rnc.ts';
import { prepareNetwork } from '../../src/kpi/prepare-network.ts';
import { selectElements, targetAdvice, unknownTargets } from '../../src/network/targets.ts';
import { standingOf } from '../../src/report/start/overview.ts';
import { FORECAST_SECTION, forecastableKpis, selectionOf } from '../../src/taskpane/forecast/choices.ts';
import { isRowOf } from '../../src/taskpane/forecast/own-rows.ts';
import { adjustmentsIn } from '../../src/taskpane/forecast/readjust.ts';

const SPEED = 'DL User Throughput (kbit/s)';

function datasetOf(levels, unit = 'day') {
  const grid = { start: Date.UTC(2025, 0, 6), step: { unit, count: 1 } };
  const elements = ['A', 'B'].map((name) => ({ name, attributes: {} }));
  const series = elements.flatMap(({ name }) =>
    Object.entries(levels).map(([kpi, level]) => ({
      element: name,
      kpi,
      grid,
      values: Float64Array.from({ length: 140 }, (_, i) => level + (i % 7)),
    })),
  );
  return { grid, length: 140, elements, kpis: Object.keys(levels), series };
}

describe("a column that is a pack's KPI", () => {
  const networkOf = (unit?) =>
    prepareNetwork([datasetOf({ [SPEED]: 9000 }, unit)], { pack: LTE_NR, columns: [SPEED] });

  it('has one id', () => {
    const ids = [SPEED, 'user throughput', 'DL User Throughput', 'PDCCH load', 'nothing'].map((name) =>
      kpiIdOf(networkOf(), name),
    );
    expect(ids).toEqual(['user_throughput', 'user_throughput', 'user_throughput', 'pdcch_load', undefined]);
  });

  it('gets each offset once, in its own unit', () => {
    const rows = [
      { kind: 'Level Offset', kpi: SPEED, value: '500' },
      { kind: 'Level Offset', kpi: 'User throughput', target: 'a', value: '2' },
    ];
    const amounts = (kpi) =>
      adjustmentsIn(rows, networkOf(), { element: 'A', kpi }).offsets.map(({ amount }) => amount);
    expect(amounts('user_throughput')).toEqual([0.5, 2]);
    expect(amounts(SPEED)).toEqual([500, 2000]);
  });

  it('is offered once, or else as the same KPI by hour', () => {
    expect(forecastableKpis(networkOf()).map(({ name }) => name)).toEqual(['User throughput']);
    expect(forecastableKpis(networkOf('hour')).map(({ name }) => name)).toEqual([
      'User throughput',
      'User throughput, by hour',
    ]);
    const choices = { ...FORECAST_SECTION.defaults, kpis: [{ name: SPEED, method: 'auto' }] };
    expect(selectionOf(choices, networkOf()).kpis).toEqual(['user_throughput']);
    expect(selectionOf(choices, networkOf('hour')).kpis).toEqual([SPEED]);
  });

  it('has one row under both names, but for an amount in another unit', () => {
    const isOwn = (value) =>
      isRowOf(
        networkOf(),
        { kind: 'Level Offset', kpi: SPEED, target: 'a', value },
        { element: 'A', kpi: 'user_throughput' },
      );
    expect(['20%', '500'].map(isOwn)).toEqual([true, false]);
  });
});

it('tells apart elements that differ only by case, among 100,000', () => {
  const names = ['ab', 'AB', ...Array.from({ length: 100_000 }, (_, i) => `Cell${i}`)];
  const elements = names.map((name) => ({ name, attributes: {} }));
  expect(selectElements(elements, ['AB', 'CELL7']).map(({ name }) => name)).toEqual(['AB', 'Cell7']);
  expect(unknownTargets(elements, ['Ab', ...names.slice(2).map((name) => name.toLowerCase())])).toEqual([
    'Ab',
  ]);
  expect(targetAdvice(elements, 'Sell99999')).toBe('Did you mean "Cell99999"?');
});

it('counts an RNC with no type as not judged', async () => {
  const network = prepareNetwork([datasetOf({ amr_erlang: 100, iub_ps_mbps: 20, icsu_load: 20 })], {
    pack: UMTS_RNC,
    installed: [{ element: 'a', type: 'example s', step: '3' }],
  });
  const ranking = await rankCapacity(network, { horizon: 30 }, { pool: createInlinePool() });
  const { sentence, regions } = standingOf(ranking);
  expect(sentence).toBe(
    'Of 1 element, none is at risk, looking 30 days ahead. 1 element is not judged. B: choose its type.',
  );
  expect(regions.at(-1)).toMatchObject({ elements: 2, unjudged: 1 });
  expect(ranking.notes).toContain('Warning: Capacity is not judged for B: choose its type.');
});
