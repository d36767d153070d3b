import type { ElementInput } from '../../forecast/element/order.ts';
import type { SeriesForecast } from '../../forecast/result.ts';

/** One entry for each element of a batch. */
export interface Summarised<Result> {
  results: Result[];
  newFits: [kpi: string, fit: SeriesForecast][][];
}

/** Sums up each element, and sends back the fits that this took if the element has a place to keep them. */
export function eachElement<Result>(
  elements: readonly ElementInput[],
  summarise: (element: ElementInput, index: number) => Result,
): Summarised<Result> {
  const known = elements.map(({ fits }) => fits?.size);
  const results = elements.map(summarise);
  return { results, newFits: elements.map(({ fits = [] }, i) => [...fits].slice(known[i])) };
}
