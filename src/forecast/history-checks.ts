import { counted, formatNumber } from '../common/text.ts';
import { finiteValues } from '../numeric/descriptive.ts';
import type { Series } from '../series/dataset.ts';
import type { Stretch } from '../series/day-levels.ts';
import { saturationOf } from '../series/saturation.ts';
import { DAY, formatTime, hasClockTime, stepLength, timeAt, WEEK, YEAR, type Grid } from '../series/time.ts';
import { DAYS_A_YEAR, dayOf, YEARLY } from './calendar/recurrences.ts';
import { mergeChecks, type Check } from './checks.ts';
import type { Fault } from './faults.ts';
import type { ForecastRequest } from './request.ts';
import type { LevelShift } from './result.ts';
import type { Screening } from './screen.ts';
import { decisionAt } from './shifts.ts';
import type { Span } from './span.ts';

/** A history supports a forecast this many times as long: a quarter is usual for a year. */
const FURTHEST_REACH = 5;
/** Under two weeks, or a handful of points, nothing but its own length. */
const LEAST_HISTORY = 2 * WEEK;
const FEWEST_POINTS = 8;
/** An outage that has ended matters if it took this many days, and for some times its own length. */
const NOTABLE_OUTAGE = 3 * DAY;
const OUTAGE_MEMORY = 6;
const SURELY_RETIRED = 4 * WEEK;
/** A shift is recent for this long, or this many steps, and worth a word from this size in logs. */
const RECENT = 3 * WEEK;
const RECENT_STEPS = 4;
const NOTABLE_SHIFT = 0.25;
/** A high season that the forecast repeats is in doubt if it is this high, in logs, and was seen only twice. */
const NOTABLE_PEAK = 0.45;
const SHORTEST_SEASON = 42;

/** KPIs that hold an amount, and so may well climb without a pause. */
const STOCK_NAME =
  /disk|storage|memory|space|used|occup|fill|size|subscri|licen|install|table|entries|routes|address/i;
const COUNTER_NAME = /octets|cumul|counter|running|to.?date/i;

interface Evidence {
  series: Pick<Series, 'kpi' | 'meaning'>;
  span: Span;
  request: ForecastRequest;
  screening: Screening;
  shifts: readonly LevelShift[];
}

/** The reasons that a history gives to doubt its forecast. */
export function checksOnHistory(evidence: Evidence): Check[] {
  const total = cumulative(evidence);
  // Whatever else is odd about a running total follows from that.
  const others = total
    ? []
    : [outage, retirement, recentShift, recurringPeak, saturated].map((check) => check(evidence));
  return mergeChecks([total, shortHistory(evidence), ...others]);
}

function describeTime(time: number): string {
  if (time < 2 * DAY) return counted(Math.max(1, Math.round((24 * time) / DAY)), 'hour');
  return time <= 100 * DAY
    ? counted(Math.round(time / DAY), 'day')
    : counted(Math.round((12 * time) / YEAR), 'month');
}

function dateAt(grid: Grid, index: number): string {
  return formatTime(timeAt(grid, index), hasClockTime(grid));
}

function percentOf(log: number): string {
  return `${formatNumber(Math.round(100 * Math.abs(Math.expm1(log))))}%`;
}

function shortHistory({ span: { grid, history }, screening, request }: Evidence): Check | undefined {
  const points = finiteValues(screening.ordinary).length;
  const [known, ahead] = [points, request.horizon].map((steps) => steps * stepLength(grid.step));
  const reach = known < LEAST_HISTORY || points < FEWEST_POINTS ? known : FURTHEST_REACH * known;
  if (ahead <= reach) return undefined;
  const needed = Math.max(
    ahead / FURTHEST_REACH,
    Math.min(ahead, Math.max(LEAST_HISTORY, FEWEST_POINTS * stepLength(grid.step))),
  );
  return {
    id: 'short-history',
    reach: timeAt(grid, history.length - 1) + reach,
    text:
      `With ${describeTime(known)} of history, anything over ${describeTime(reach)} ahead is a guess. ` +
      `Add history, ${describeTime(needed)} at least, before you order on it.`,
  };
}

function outage({ span: { grid, history }, screening }: Evidence): Check | undefined {
  const length = stepLength(grid.step);
  const end = history.findLastIndex(Number.isFinite) + 1;
  const timeIn = ({ from, to }: Stretch): number => (to - from) * length;
  const isNotable = (fault: Fault): boolean => {
    const isOneStep = timeIn(fault) <= Math.max(DAY, length);
    if (fault.cause === 'idle') return fault.to >= end && timeIn(fault) >= NOTABLE_OUTAGE && !isOneStep;
    // A last day cut short is routine, and leaves nothing in doubt once it is left out.
    if (fault.to >= end) return !isOneStep || fault.cause === 'collapse' || !screening.leavesFaultsOut;
    const isOwn = fault.cause !== 'failed export';
    return (
      isOwn &&
      !isOneStep &&
      timeIn(fault) >= NOTABLE_OUTAGE &&
      end - fault.to <= OUTAGE_MEMORY * (fault.to - fault.from)
    );
  };
  const fault = screening.faults.findLast(isNotable);
  if (!fault) return undefined;
  const since = dateAt(grid, fault.from);
  const when = fault.to >= end ? `since ${since}` : `from ${since} to ${dateAt(grid, fault.to - 1)}`;
  const [seen, remedy] = {
    collapse: [
      `It ${fault.to >= end ? 'has been' : 'was'} down ${when}`,
      fault.to >= end
        ? 'Check that it is back in service.'
        : 'Check whether its neighbours carried its traffic.',
    ],
    idle: [`Nobody has used it ${when}`, 'Check that it is in service.'],
    'failed export': [
      `Most of the network has been low ${when}`,
      'Export those days again or, if it is a holiday, name the country.',
    ],
    'cut short': [`It has been far under its usual level ${when}`, 'Check that the export is whole.'],
    fall: [`It has been far under its usual level ${when}`, 'Check it for a fault.'],
  }[fault.cause];
  const outcome = screening.leavesFaultsOut
    ? 'that time is left out'
    : 'that time is in the fit, so the forecast may be low';
  return { id: 'outage', text: `${seen}; ${outcome}. ${remedy}` };
}

/** For as long as it might yet be a long outage. */
function retirement({ span: { grid, history, zeroFrom } }: Evidence): Check | undefined {
  if (zeroFrom === undefined || (history.length - zeroFrom) * stepLength(grid.step) > SURELY_RETIRED)
    return undefined;
  return {
    id: 'outage',
    text: `It has been zero since ${dateAt(grid, zeroFrom)}, and is taken as retired. If it will be back, list that time as an event.`,
  };
}

function recentShift({ span: { grid, history }, request, shifts }: Evidence): Check | undefined {
  const earliest = timeAt(grid, history.length) - Math.max(RECENT, RECENT_STEPS * stepLength(grid.step));
  const shift = shifts.findLast(
    ({ time, before, after }) =>
      time >= earliest &&
      after !== 0 &&
      !(Math.abs(Math.log(after / before)) < NOTABLE_SHIFT) &&
      !decisionAt(time, grid, request.shiftDecisions ?? []),
  );
  if (!shift) return undefined;
  const { time, before, after, accepted } = shift;
  const remedy = accepted
    ? 'The forecast starts from the new level; dismiss the shift if it will not last.'
    : 'If an upgrade or a re-homing did that, accept the shift or start its history there.';
  return {
    id: 'recent-shift',
    text: `It went from about ${formatNumber(before)} to ${formatNumber(after)} on ${formatTime(time)}, too lately to be sure of. ${remedy}`,
  };
}

function recurringPeak({ span: { grid, history }, request, screening }: Evidence): Check | undefined {
  const text = screening.sawtooth ? aboutSawtooth() : aboutPeak();
  return text === undefined ? undefined : { id: 'recurring-peak', text };

  function aboutSawtooth(): string {
    const { period, hasStopped, isMirrored } = screening.sawtooth!;
    const [moves, isReset] = isMirrored ? ['sinks', 'is restored'] : ['climbs', 'is cut back'];
    const seen = `It ${moves} and ${isReset} about every ${describeTime(period * stepLength(grid.step))}`;
    if (!screening.factors) return `${seen}, which this method does not follow. Use Auto.`;
    return hasStopped
      ? `${seen}, but the next purge is overdue, so the forecast ${moves} on. Check that purging still runs.`
      : `${seen}. The forecast counts on that; check that the purges will go on.`;
  }

  function aboutPeak(): string | undefined {
    const [today, end] = [0, request.horizon].map((ahead) => dayOf(timeAt(grid, history.length + ahead)));
    const { effects = [], lonePeak } = screening.calendar ?? {};
    if (lonePeak && lonePeak.from + DAYS_A_YEAR < end) {
      return (
        `It was ${percentOf(lonePeak.size)} over its usual level between ${formatTime(lonePeak.from * DAY)} and ` +
        `${formatTime((lonePeak.to - 1) * DAY)}, and the forecast does not count on that again. If it is a holiday, ` +
        'name the country; if it comes every year, list its past and coming dates as an event.'
      );
    }
    for (const { name, dates, offset, logs, datesSeen } of effects) {
      const height = Math.max(...logs);
      const top = offset + logs.indexOf(height);
      const next = dates.find((date) => date + top >= today && date + top < end);
      if (
        name !== YEARLY ||
        datesSeen > 2 ||
        logs.length < SHORTEST_SEASON ||
        height < NOTABLE_PEAK ||
        next === undefined
      )
        continue;
      return (
        `The forecast has a peak of ${percentOf(height)} around ${formatTime((next + top) * DAY)}, which rests on ` +
        'two years only. Plan for the peak, and check that its cause remains.'
      );
    }
    return undefined;
  }
}

function saturated({ series, span: { grid, history } }: Evidence): Check | undefined {
  const saturation = saturationOf(history, grid, series.meaning);
  if (!saturation) return undefined;
  const { ceiling, share, isCurrent } = saturation;
  const seen = `at its ceiling of ${formatNumber(ceiling)} for ${Math.max(1, Math.round(100 * share))}% of its history`;
  return {
    id: 'saturated',
    text: isCurrent
      ? `It has been ${seen}, so demand is higher than it shows. Size an upgrade by its traffic or its users.`
      : `It was ${seen}, which hid its growth. Compare its growth with its neighbours', or set it yourself.`,
  };
}

function cumulative({ series: { kpi, meaning }, screening: { climb } }: Evidence): Check | undefined {
  if (!climb?.onlyRises || (climb.drops.length > 0 && !climb.restarts)) return undefined;
  const isStock = STOCK_NAME.test(kpi) || ['users', 'load', 'quality'].some((kind) => kind === meaning?.kind);
  if (!COUNTER_NAME.test(kpi) && (isStock || (climb.isStraight && !climb.restarts))) return undefined;
  return {
    id: 'cumulative',
    text:
      `It only climbs${climb.restarts ? ', and restarts from zero' : ''}, like a running total. ` +
      'If it is one, export the change in each step and forecast that.',
  };
}
