import { fittedKpis, type ElementInput, type ForecastOrder } from '../forecast/element/order.ts';
import { limitOf } from '../kpi/limits.ts';
import { limitsReadBy } from '../kpi/parts.ts';

/** What the stages before a summary add to an element. */
export type Lessons = Pick<ElementInput, 'learnt' | 'histories' | 'fits'>;

/** A fit takes about 25 KB. A larger network keeps what was learnt from it, and is fitted again. */
const MOST_FITS = 8000;
/** The Forecast tab's and the ranking's, so that going from one to the other loses neither. */
const MOST_ENTRIES = 2;

interface Entry {
  key: string;
  /** The series and tables of units, which are the same objects for as long as the data is unchanged. */
  inputs: object[];
  lessons: Lessons[];
}

/** All that a fit depends on, but for the data. Limits and adjustments come after it. */
function keyOf(elements: readonly ElementInput[], order: ForecastOrder, isPooled: boolean): string {
  const { model, fit, horizonStep, period, isAgainstLimits } = order;
  const kpis = fittedKpis(order);
  const leaders = [
    ...kpis.map(({ busyHourOf }) => busyHourOf),
    period?.rule?.kind === 'busy-hour' && period.rule.kpi,
  ];
  const measured = [...kpis, ...model.kpis.filter(({ id }) => leaders.includes(id))];
  const readsLimits = measured.some((kpi) => limitsReadBy(kpi).length > 0);
  const own = elements.map(({ assumptions, limits }) => [
    { ...assumptions, adjustments: undefined },
    readsLimits ? limits : kpis.map((kpi) => limitOf(kpi, limits).direction),
  ]);
  const terms = [
    model.kpis,
    model.periodSeconds,
    kpis.map(({ id }) => id),
    fit,
    horizonStep,
    period,
    isAgainstLimits,
    isPooled,
  ];
  return JSON.stringify([terms, own]);
}

/** Keeps learning and fits from one run to the next, so that another limit, adjustment or budget needs neither again. */
export class FitMemory {
  private entries: Entry[] = [];

  /** One result for each of `elements`: the remembered one, or else that of `learn`. */
  async recall(
    elements: readonly ElementInput[],
    order: ForecastOrder,
    isPooled: boolean,
    learn: () => Promise<Lessons[]>,
  ): Promise<Lessons[]> {
    const key = keyOf(elements, order, isPooled);
    const inputs = elements.flatMap(({ series, units }) => [...series, ...units]);
    const isCurrent = (entry: Entry): boolean => entry.inputs.some((input) => input === inputs[0]);
    const isSame = (entry: Entry): boolean =>
      entry.key === key &&
      entry.inputs.length === inputs.length &&
      entry.inputs.every((input, i) => input === inputs[i]);
    const known = this.entries.find(isSame);
    this.entries = this.entries
      .filter((entry) => entry !== known && isCurrent(entry))
      .slice(1 - MOST_ENTRIES);
    const keepsFits = order.isAgainstLimits && elements.length * fittedKpis(order).length <= MOST_FITS;
    const lessons =
      known?.lessons ?? (await learn()).map((each) => ({ ...each, fits: keepsFits ? new Map() : undefined }));
    this.entries.push({ key, inputs, lessons });
    return lessons;
  }
}
