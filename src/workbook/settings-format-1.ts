// Format 1 of the stored settings kept each tab's choices in a section of its own.
import { parseSeasons } from '../forecast/request-text.ts';
import { choiceFingerprint, EVERY_CHOICE } from '../study/choice-fingerprint.ts';

type Fields = Record<string, unknown>;

/** By section, the study's name for each field. Values are checked when they are read, as any stored ones are. */
const MOVED: Record<string, Record<string, string>> = {
  network: { learn: 'learn' },
  forecast: {
    horizon: 'predictions',
    holdout: 'holdout',
    showsRealValues: 'showsRealValues',
    tunings: 'tunings',
  },
  capacity: {
    ...{ pack: 'pack', packFile: 'packFile', horizon: 'horizon', leadDays: 'leadTime', method: 'method' },
    ...{ scenario: 'scenario', unitSheet: 'unitSheet', periodSeconds: 'period', kpiPeriod: 'kpiPeriod' },
  },
  hotspots: {
    hotAbove: 'hotAbove',
    horizon: 'daysAhead',
    window: 'window',
    model: 'model',
    elements: 'sectors',
    compare: 'compare',
  },
  sleep: {
    ...{ kpi: 'usersKpi', threshold: 'userThreshold', confidence: 'confidence', shortestWindow: 'minHours' },
    ...{
      horizon: 'hoursAhead',
      method: 'sleepMethod',
      elements: 'cells',
      watts: 'watts',
      sectorBy: 'sectorBy',
    },
    ...{ keepOn: 'keepOn', layerCapacity: 'layerCapacity' },
  },
};

function fieldsOf(value: unknown): Fields {
  return typeof value === 'object' && value !== null ? (value as Fields) : {};
}

function seasonsOf(text: unknown): unknown {
  try {
    return text ? parseSeasons(text as string) : undefined;
  } catch {
    return text;
  }
}

export function sectionsFromFormat1(stored: Fields): Fields {
  const [data, forecast, capacity, plan, results] = ['data', 'forecast', 'capacity', 'plan', 'results'].map(
    (key) => fieldsOf(stored[key]),
  );
  const { filter, window, sigmas } = fieldsOf(forecast.outliers);
  const { daysOver: days = 3, daysOf: of = 7 } = capacity;
  const moved = Object.entries(MOVED).flatMap(([key, names]) =>
    Object.entries(names).map(([field, name]) => [name, fieldsOf(stored[key])[field]]),
  );
  const study = {
    ...fieldsOf(data.options),
    ...Object.fromEntries(moved),
    ...{ outliers: filter, outlierWindow: window, outlierSigmas: sigmas },
    seasons: seasonsOf(forecast.season),
    daysOver: { days, of },
    chance: plan.chancePercent === undefined ? undefined : Number(plan.chancePercent) / 100,
  };
  const choices = { kind: 'choice', name: EVERY_CHOICE, fingerprint: choiceFingerprint(study, EVERY_CHOICE) };
  const withChoices = (record: Fields): Fields =>
    Array.isArray(record.inputs) ? { ...record, inputs: [...record.inputs, choices] } : record;
  const sections = {
    ...stored,
    ...{ network: undefined, plan: undefined, hotspots: undefined, sleep: undefined },
    study,
    data: { sheets: data.sheets, part: data.part },
    forecast: { elements: forecast.elements, kpis: forecast.kpis },
    capacity: { kpi: capacity.kpi },
    results: Array.isArray(results.records)
      ? { records: results.records.map(fieldsOf).map(withChoices) }
      : stored.results,
  };
  // As it will be stored: with no field that is undefined.
  return JSON.parse(JSON.stringify(sections));
}
