import { HeadroomError } from '../common/errors.ts';
import { listed } from '../common/text.ts';
import type { Dataset, NetworkElement } from './dataset.ts';

/** An empty or absent list means all. */
export interface Selection {
  elements?: readonly string[];
  kpis?: readonly string[];
}

/** Whether `name` is the element's own name or a parent's. */
export function belongsTo(element: NetworkElement, name: string): boolean {
  return element.name === name || Object.values(element.attributes).includes(name);
}

/** The KPI that a user means: its exact name, else the only one that differs just in case. */
export function findKpi(kpis: readonly string[], name: string): string {
  if (kpis.includes(name)) return name;
  const alike = kpis.filter((kpi) => kpi.toLowerCase() === name.trim().toLowerCase());
  if (alike.length === 1) return alike[0];
  throw new HeadroomError('usage', `There is no KPI "${name}". Choose from: ${listed(kpis, 20)}.`);
}

function findElements(dataset: Dataset, name: string): NetworkElement[] {
  const named = dataset.elements.filter((element) => element.name === name);
  const found = named.length > 0 ? named : dataset.elements.filter((element) => belongsTo(element, name));
  if (found.length > 0) return found;
  const names = dataset.elements.map((element) => element.name);
  throw new HeadroomError('usage', `There is no element "${name}". Choose from: ${listed(names, 10)}.`);
}

/** Narrows a dataset. A parent's name selects its elements; an unknown name is an error. */
export function selectSeries(dataset: Dataset, { elements = [], kpis = [] }: Selection): Dataset {
  const chosenElements =
    elements.length > 0 ? elements.flatMap((name) => findElements(dataset, name)) : dataset.elements;
  const elementNames = new Set(chosenElements.map((element) => element.name));
  const kpiNames = new Set(kpis.length > 0 ? kpis.map((name) => findKpi(dataset.kpis, name)) : dataset.kpis);
  return {
    ...dataset,
    elements: dataset.elements.filter((element) => elementNames.has(element.name)),
    kpis: dataset.kpis.filter((kpi) => kpiNames.has(kpi)),
    series: dataset.series.filter((series) => elementNames.has(series.element) && kpiNames.has(series.kpi)),
  };
}

/** Finds elements by name. One that the dataset does not have has no parents. */
export function elementLookup(dataset: Dataset): (name: string) => NetworkElement {
  const byName = new Map(dataset.elements.map((element) => [element.name, element]));
  return (name) => byName.get(name) ?? { name, attributes: {} };
}
