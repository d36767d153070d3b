// Rows whose dates put them where they change nothing.

import { evenSample } from '../../common/even-sample.ts';
import { listed } from '../../common/text.ts';
import { calculatorFor } from '../../kpi/calculator.ts';
import type { Kpi } from '../../kpi/kpi.ts';
import { selectElements } from '../../network/targets.ts';
import { orSkip } from '../../series/skip.ts';
import { formatDate, formatTime, periodEnd } from '../../series/time.ts';
import { describeAdjustments } from '../adjustment-text.ts';
import type { LevelOffset } from '../adjustments.ts';
import type { AdjustmentRule, Scope } from '../assumptions.ts';
import { adjustmentsOf, reaches } from '../element/kpi-assumptions.ts';
import { periodOf, stepOf } from '../element/order.ts';
import { isLongPast, showsStep } from '../past-offsets.ts';
import { forecastSpan, withScope, type Run } from './run.ts';

/** A row for a whole network is judged by this many of its elements. */
const ELEMENTS_TRIED = 15;

/** Whether the step is seen in half of the series of some KPI. */
function hasHappened(rule: AdjustmentRule, kpis: readonly Kpi[], { network, order }: Run): boolean {
  const { model } = order;
  const members = selectElements(network.elements, rule.target ? [rule.target] : []);
  const calculators = evenSample(members, ELEMENTS_TRIED).map((element) => calculatorFor(model, element));
  return kpis.some((kpi) => {
    const [offset] = adjustmentsOf([rule], kpi, model.kpis, rule.scenario).offsets!;
    const histories = calculators.flatMap(
      (calculate) => orSkip(() => calculate(kpi, periodOf(kpi, order))) ?? [],
    );
    const stepped = histories.filter(({ grid, values }) => showsStep(offset, grid, values));
    return stepped.length > 0 && 2 * stepped.length >= histories.length;
  });
}

function offsetProblem(offset: LevelOffset, rule: AdjustmentRule, run: Run): string | undefined {
  const kpis = run.kpis.filter((kpi) => reaches(rule, kpi, run.order.model.kpis, !offset.relative));
  if (kpis.length === 0) return undefined;
  const { start, end } = forecastSpan(run, kpis);
  if ((offset.from ?? start) >= end)
    return `it starts after the horizon, which ends on ${formatDate(end - 1)}.`;
  if (offset.to !== undefined && periodEnd(offset.to) <= start)
    return `it ends before the forecast starts, on ${formatDate(start)}.`;
  const isPast = kpis.every((kpi) => isLongPast(offset, start, stepOf(kpi, run.order)));
  return isPast && !hasHappened({ ...rule, adjustments: { offsets: [offset] } }, kpis, run)
    ? `its date has passed, and the history shows no such step. If it is still to come, date it ${formatDate(start)} or later.`
    : undefined;
}

export function offsetWarnings(run: Run): string[] {
  return run.assumptions.adjustments.flatMap((rule) =>
    (rule.adjustments.offsets ?? []).flatMap((offset) => {
      const problem = offsetProblem(offset, rule, run);
      const [phrase] = describeAdjustments({ offsets: [offset] });
      return problem ? `${withScope(phrase, rule)} changes nothing: ${problem}` : [];
    }),
  );
}

export function outsideWarnings(run: Run): string[] {
  const { events, historyStarts, shiftDecisions } = run.assumptions;
  const { dataStart, dataEnd, kpis } = run.order.model;
  const { end } = forecastSpan(run, run.kpis);
  const bears = (rule: Scope): boolean => run.kpis.some((kpi) => reaches(rule, kpi, kpis));
  const data = `the data (${formatDate(dataStart)} to ${formatDate(dataEnd - 1)})`;
  const outside = events
    .filter(bears)
    .filter(({ from, to = from }) => periodEnd(to) <= dataStart || from >= end)
    .map((event) => withScope(`"${event.name}" on ${formatTime(event.from)}`, event));
  return [
    ...(outside.length > 0
      ? [
          `An event outside ${data} and the horizon (to ${formatDate(end - 1)}) changes nothing: ${listed(outside)}.`,
        ]
      : []),
    ...historyStarts
      .filter((rule) => bears(rule) && (rule.from < dataStart || rule.from >= dataEnd))
      .map(
        (rule) =>
          `${withScope(`The history start ${formatTime(rule.from)}`, rule)} lies outside ${data}, so it ${rule.from < dataStart ? 'changes nothing' : 'leaves no history'}.`,
      ),
    ...shiftDecisions
      .filter((rule) => bears(rule) && (rule.time < dataStart || rule.time >= dataEnd))
      .map(
        (rule) =>
          `${withScope(`The decision on a level shift of ${formatTime(rule.time)}`, rule)} lies outside ${data}, so it matches no shift.`,
      ),
  ];
}
