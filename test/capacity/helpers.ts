import { detailElement, rankElement } from '../../src/capacity/element-ranking.ts';
import { rankingOrder } from '../../src/capacity/options.ts';
import { assumptionLookup, NO_ASSUMPTIONS } from '../../src/forecast/assumptions.ts';
import { computeKpis } from '../../src/kpi/kpi-series.ts';
import { NO_PACK } from '../../src/kpi/packs/index.ts';
import { prepareNetwork } from '../../src/kpi/prepare-network.ts';
import { createRandom } from '../../src/numeric/random.ts';
import { DAY } from '../../src/series/time.ts';

export const START = Date.UTC(2024, 0, 1);
export const HOURLY = { unit: 'hour', count: 1 };
export const DAILY = { unit: 'day', count: 1 };

export const day = (index) => START + index * DAY;
export const filled = (length, valueAt) => Array.from({ length }, (_, i) => valueAt(i));

/** `rows` are `[name, columns, attributes?]`, where `columns` holds the values by header. */
export function datasetOf(step, ...rows) {
  const grid = { start: START, step };
  const series = rows.flatMap(([element, columns]) =>
    Object.entries(columns).map(([kpi, values]) => ({
      element,
      kpi,
      grid,
      values: Float64Array.from(values),
    })),
  );
  return {
    grid,
    length: series[0].values.length,
    elements: rows.map(([name, , attributes = {}]) => ({ name, attributes })),
    kpis: [...new Set(series.map(({ kpi }) => kpi))],
    series,
  };
}

/** The first element's KPIs by id, with the notes and what was skipped. */
export function kpisOf(datasets, setup, period?) {
  const { model, elements, notes } = prepareNetwork([datasets].flat(), setup);
  const { series, skipped } = computeKpis(elements, { model, period, kpis: model.kpis.map(({ id }) => id) });
  const own = series.filter(({ element }) => element === elements[0].name);
  return {
    values: Object.fromEntries(own.map(({ kpi, values }) => [kpi, [...values]])),
    series,
    skipped,
    notes,
  };
}

function planned(work, datasets, setup, request) {
  const { model, elements } = prepareNetwork([datasets].flat(), { pack: NO_PACK, ...setup });
  const ids = model.kpis.map(({ id }) => id);
  const order = rankingOrder(model, ids, { method: 'linear', ...request });
  const assumptionsOf = assumptionLookup(elements, request.assumptions ?? NO_ASSUMPTIONS);
  return elements.map((element) => work({ ...element, assumptions: assumptionsOf(element) }, order));
}

/** By a straight line unless told otherwise, so that the right dates can be worked out by hand. */
export const plansOf = (datasets, setup, request = {}) => planned(rankElement, datasets, setup, request);
export const detailsOf = (datasets, setup, request = {}) => planned(detailElement, datasets, setup, request);

/** `from + slope * day`, with a little seeded noise. */
export function rising(length, from, slope, noise = 0.2, seed = 1) {
  const random = createRandom(seed);
  return filled(length, (i) => from + slope * i + noise * random.normal());
}

export const daysFromStart = (time) => (time - START) / DAY;
