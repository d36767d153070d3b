// What upgrades could do for one element. This needs its futures, so it runs beside its ranking; it gives plain data
// from which any budget's plan can be made.

import type { Assessment } from '../capacity/assess.ts';
import { ACCEPTED_RISK } from '../capacity/exhaustion.ts';
import type { Resource } from '../capacity/resource.ts';
import { mergeChecks, type Check } from '../forecast/checks.ts';
import { DAY } from '../series/time.ts';
import {
  broughtForward,
  installedCapacities,
  isInPlace,
  withUpgrade,
  type Capacities,
} from './capacities.ts';
import type { Shortfall } from './plan.ts';
import type { Horizon } from './quarters.ts';
import { strainOf, type Strain } from './strain.ts';
import { isSameName, type Upgrade } from './upgrades.ts';

/** The element with some of its upgrades in service. */
export interface UpgradeState {
  /** Their places in the element's list, in order. */
  bought: number[];
  /** The ids of the resources that still run out, of those that an upgrade can help. */
  runningOut: string[];
  /** By day, the expected days over the threshold from then to the end of the horizon. */
  daysOverFrom: Float32Array;
  /** None once it lasts. */
  moves: Move[];
}

/** One more upgrade. */
export interface Move {
  upgrade: string;
  cost: number;
  leadDays: number;
  /** The resource that calls for it first, and that one's early date; before day 0 if it is over already. */
  kpi: string;
  neededDay: number;
  to: UpgradeState;
}

export interface ElementNeed {
  element: string;
  /** The first is today's. */
  states: UpgradeState[];
  /** The resources that run out, and for which nothing is to be ordered. */
  shortfalls: Shortfall[];
  checks: Check[];
}

export interface NeedQuestion {
  horizon: Horizon;
  /** Of running out, from which a resource calls for an upgrade. */
  chance: number;
}

/** Every set of eight upgrades. Past that, the search only goes on until it has one chain that goes all the way. */
const MOST_STATES = 256;
/** No second upgrade is ordered for the sake of the last quarter before one that is on order already. */
const WORTH_WAITING = 91 * DAY;

/** A share of the counted futures that is this far under the planner's chance needs no look at all of them. */
const CLEARLY = 0.15;

interface Candidate {
  state: UpgradeState;
  cost: number;
  /** As they are taken in deciding what runs out. */
  awaited: Capacities;
}

/** An element's resources are taken to fill together, so a day counts once however many of them are over. */
function daysOverFrom(strains: readonly Strain[], capacities: Capacities, days: number): Float32Array {
  const chances = strains.map((strain) => strain.daysOver(capacities).byDay);
  const ahead = new Float32Array(days);
  for (let day = days - 1, total = 0; day >= 0; day--) {
    let most = 0;
    for (const each of chances) most = Math.max(most, each[day]);
    ahead[day] = total += most;
  }
  return ahead;
}

/** The upgrade with all that it waits for, the first first; undefined if the element cannot have one of them. */
function withPrerequisites(
  upgrade: Upgrade,
  all: readonly Upgrade[],
  today: Capacities,
): Upgrade[] | undefined {
  if (isInPlace(upgrade, today)) return [];
  if (upgrade.after === undefined) return [upgrade];
  const before = all.find(({ name }) => isSameName(name, upgrade.after));
  const chain = before && withPrerequisites(before, all, today);
  return chain && [...chain, upgrade];
}

function statesOf(
  strains: readonly Strain[],
  upgrades: readonly Upgrade[],
  assessment: Assessment,
  { horizon, chance }: NeedQuestion,
): UpgradeState[] {
  const installed = installedCapacities(assessment);
  const leadOf = ({ leadDays = assessment.options.leadDays }: Upgrade): number => leadDays;
  const soonest = horizon.start + DAY * Math.min(...upgrades.map(leadOf));
  const awaited = broughtForward(installed, horizon.start, (from) =>
    from - WORTH_WAITING <= soonest ? -Infinity : from - WORTH_WAITING,
  );
  const found = new Map<string, Candidate>();
  const open: Candidate[] = [];

  function stateWith(bought: number[]): UpgradeState {
    if (found.has(bought.join())) return found.get(bought.join())!.state;
    const own = bought.map((place) => upgrades[place]);
    const judged = own.reduce(withUpgrade, awaited);
    // An upgrade cannot mend the last days, so they alone never call for a second one.
    const runsOut = (strain: Strain): boolean =>
      (bought.length === 0 || strain.daysOver(judged).ever > Math.max(0, chance - CLEARLY)) &&
      strain.exhaustion(judged).probability >= chance;
    const state = {
      bought,
      runningOut: strains.filter(runsOut).map(({ kpi }) => kpi),
      daysOverFrom: daysOverFrom(strains, own.reduce(withUpgrade, installed), horizon.days),
      moves: [],
    };
    const candidate = { state, awaited: judged, cost: own.reduce((sum, { cost }) => sum + cost, 0) };
    found.set(bought.join(), candidate);
    open.push(candidate);
    return state;
  }

  function movesFrom({ state, awaited: now }: Candidate): Move[] {
    const calls = new Map<Upgrade, Pick<Move, 'kpi' | 'neededDay'>>();
    const isLacking = (upgrade: Upgrade): boolean => !state.bought.includes(upgrades.indexOf(upgrade));
    for (const upgrade of upgrades.filter(isLacking)) {
      const next = withPrerequisites(upgrade, upgrades, now)?.find(isLacking);
      const after = withUpgrade(now, upgrade);
      for (const strain of strains) {
        if (!next || !state.runningOut.includes(strain.kpi) || !strain.isChangedBy(now, after)) continue;
        const { early = Infinity } = strain.exhaustion(now);
        const neededDay = Math.min(horizon.days - 1, Math.floor((early - horizon.start) / DAY));
        if (neededDay < (calls.get(next)?.neededDay ?? Infinity))
          calls.set(next, { kpi: strain.kpi, neededDay });
      }
    }
    return [...calls].map(([upgrade, call]) => ({
      ...call,
      upgrade: upgrade.name,
      cost: upgrade.cost,
      leadDays: leadOf(upgrade),
      to: stateWith([...state.bought, upgrades.indexOf(upgrade)].sort((a, b) => a - b)),
    }));
  }

  stateWith([]);
  for (let hasEnd = false; open.length > 0 && !(hasEnd && found.size > MOST_STATES);) {
    const isFull = found.size > MOST_STATES;
    open.sort(({ state: a, cost }, { state: b, cost: other }) =>
      isFull ? b.bought.length - a.bought.length || a.daysOverFrom[0] - b.daysOverFrom[0] : cost - other,
    );
    const candidate = open.shift()!;
    candidate.state.moves = movesFrom(candidate);
    hasEnd ||= candidate.state.moves.length === 0;
  }
  return [...found.values()].map(({ state }) => state);
}

/** For each of the ranking's scenarios; undefined where nothing runs out. `resources` are the element's. */
export function needsOf(
  resources: readonly Resource[],
  upgrades: readonly Upgrade[],
  assessment: Assessment,
  question: NeedQuestion,
): (ElementNeed | undefined)[] {
  const { model, element, options } = assessment;
  const forecast = resources.filter(({ method }) => method !== undefined);
  return options.scenarios.map((scenario, place) => {
    const chanceOf = ({ scenarios }: Resource): number => scenarios[place].probability;
    const runningOut = forecast.filter((resource) => chanceOf(resource) >= question.chance);
    if (runningOut.length === 0) return undefined;

    const today = installedCapacities(assessment);
    const offered = upgrades.filter((upgrade) => withPrerequisites(upgrade, upgrades, today)?.length);
    const strains = forecast
      .filter((resource) => chanceOf(resource) >= Math.min(ACCEPTED_RISK, question.chance))
      .map(({ kpi }) => model.kpis.find(({ id }) => id === kpi)!)
      .map((kpi) => strainOf(kpi, assessment, scenario, question.horizon))
      .filter((strain) => offered.some((upgrade) => strain.isChangedBy(today, withUpgrade(today, upgrade))));
    const states = statesOf(strains, upgrades, assessment, question);
    return {
      element: element.name,
      states,
      shortfalls: runningOut
        .filter(({ kpi }) => !states[0].runningOut.includes(kpi))
        .map(({ kpi }) => ({
          element: element.name,
          kpi,
          cause: strains.some((strain) => strain.kpi === kpi) ? 'already ordered' : 'no upgrade applies',
        })),
      checks: mergeChecks(...runningOut.map(({ checks }) => checks)),
    };
  });
}
