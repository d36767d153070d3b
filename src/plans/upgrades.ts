import { HeadroomError } from '../common/errors.ts';
import { nameAdvice } from '../common/names.ts';
import { listed, warning } from '../common/text.ts';
import { limitOf } from '../kpi/limits.ts';
import { converted, matchKpi } from '../kpi/match-kpi.ts';
import { PACKS } from '../kpi/packs/index.ts';
import type { KpiModel, PreparedNetwork } from '../kpi/prepare-network.ts';
import { nameOfStep } from '../kpi/steps.ts';
import { rowLookup, withTargetName } from '../network/targets.ts';

/** What an upgrade does to one KPI's limit: adds a percentage or an amount to it, or gives it a new value. */
export interface Effect {
  kpi: string;
  kind: 'percent' | 'amount' | 'value';
  size: number;
}

/** Something that can be bought, once for each element. */
export interface Upgrade {
  name: string;
  /** None for a capacity step, whose name says what it does, or for what only has to come before another. */
  effects: readonly Effect[];
  cost: number;
  /** Default: the ranking's. */
  leadDays?: number;
  /** An element, a parent or `LEVEL=NAME`. Absent for all. */
  target?: string;
  /** The name of the upgrade that must be in service first. */
  after?: string;
  /** One that starts with "Example" marks the cost as made up. */
  note?: string;
}

/** The planner's upgrades, matched with a network. */
export interface Catalogue {
  /** What an element can have, each after its prerequisite. Effects name KPIs by id. */
  upgradesFor(element: string): Upgrade[];
  notes: string[];
}

const LONGEST_LEAD_DAYS = 3650;

export function isSameName(a: string | undefined, b: string | undefined): boolean {
  return a?.toLowerCase() === b?.toLowerCase();
}

/** What is wrong with an upgrade on its own, if anything. */
export function upgradeProblem({
  cost,
  leadDays = 0,
}: Pick<Upgrade, 'cost' | 'leadDays'>): string | undefined {
  if (!(cost >= 0 && cost < Infinity)) return 'The cost must be 0 or more.';
  if (Number.isInteger(leadDays) && leadDays >= 0 && leadDays <= LONGEST_LEAD_DAYS) return undefined;
  return `The lead time must be whole days, from 0 to ${LONGEST_LEAD_DAYS}.`;
}

function refuse({ name }: Upgrade, problem: string): never {
  throw new HeadroomError('usage', `The upgrade "${name}": ${problem}`);
}

/** Rows of one name and group are one upgrade with several effects. */
function mergeRows(rows: readonly Upgrade[]): Upgrade[] {
  const merged: Upgrade[] = [];
  for (const row of rows) {
    const problem = upgradeProblem(row);
    if (problem) refuse(row, problem);
    const first = merged.find(({ name, target }) => isSameName(name, row.name) && target === row.target);
    if (!first) merged.push({ ...row });
    else if (first.cost === row.cost && first.leadDays === row.leadDays && isSameName(first.after, row.after))
      first.effects = [...first.effects, ...row.effects];
    else refuse(row, 'it is listed twice, on different terms. Remove one, or give it another name or group.');
  }
  return merged;
}

/** How many upgrades must come before this one. */
function depthOf(upgrade: Upgrade, all: readonly Upgrade[], later: readonly string[] = []): number {
  if (upgrade.after === undefined) return 0;
  const chain = [...later, upgrade.name];
  if (chain.some((name) => isSameName(name, upgrade.after)))
    refuse(upgrade, `it waits for itself: ${[...chain, upgrade.after].join(' after ')}. Change one.`);
  const before = all.filter(({ name }) => isSameName(name, upgrade.after));
  if (before.length === 0) {
    const advice = nameAdvice([...new Set(all.map(({ name }) => name))], upgrade.after);
    refuse(upgrade, `it comes after "${upgrade.after}", which is not an upgrade. ${advice}`);
  }
  return 1 + Math.max(...before.map((each) => depthOf(each, all, chain)));
}

function effectsOfStep({ name }: Upgrade, { steps }: KpiModel): Effect[] {
  const step = steps.find((each) => isSameName(nameOfStep(each), name));
  return Object.entries(step?.limits ?? {}).map(([kpi, size]) => ({ kpi, kind: 'value', size }));
}

function isKnownStep({ name }: Upgrade): boolean {
  return PACKS.some(({ equipment }) => equipment?.steps.some((step) => isSameName(nameOfStep(step), name)));
}

/** Leaves out an effect on a pack's KPI that this data lacks, so that one table serves many exports. */
function matchEffects(upgrade: Upgrade, network: PreparedNetwork): Effect[] {
  const { model, elements, lacking } = network;
  const given = upgrade.effects.length > 0 ? upgrade.effects : effectsOfStep(upgrade, model);
  const effects = given.flatMap((effect) => {
    const { id, factor } = matchKpi(network, effect.kpi) ?? { id: effect.kpi, factor: 1 };
    const kpi = model.kpis.find((each) => each.id === id);
    if (!kpi) {
      const isOfPack =
        lacking.includes(id) ||
        PACKS.some(({ kpis }) => kpis.some((each) => isSameName(each.id, effect.kpi)));
      if (isOfPack || upgrade.effects.length === 0) return [];
      const ids = model.kpis.map((each) => each.id);
      refuse(upgrade, `"${effect.kpi}" is not a KPI with a limit. ${nameAdvice(ids, effect.kpi)}`);
    }
    const isFloor = (): boolean => elements.some(({ limits }) => limitOf(kpi, limits).direction === 'below');
    if (effect.kind === 'percent' && effect.size <= -100)
      refuse(upgrade, `${effect.size}% leaves nothing of ${kpi.id}. Write what it adds, such as +100%.`);
    if (effect.kind !== 'value' && (effect.size === 0 || (effect.size < 0 && !isFloor())))
      refuse(upgrade, `it adds no capacity to ${kpi.id}. Write what it adds: a load that halves is +100%.`);
    return { ...effect, kpi: id, size: converted(effect.size, effect.kind === 'percent' ? 1 : factor) };
  });
  const twice = effects.find(({ kpi }, i) => effects.findIndex((other) => other.kpi === kpi) < i);
  if (twice) refuse(upgrade, `it changes ${twice.kpi} twice. Give each size its own name.`);
  return effects;
}

/** Throws a usage error that names the first wrong upgrade. */
export function catalogueOf(rows: readonly Upgrade[], network: PreparedNetwork): Catalogue {
  if (rows.length === 0) {
    const advice = 'Add a row to the Upgrades table, with its effect and its cost.';
    throw new HeadroomError('usage', `There is no upgrade to choose from. ${advice}`, 'no-upgrade');
  }
  const given = mergeRows(rows.map((row) => withTargetName(network.elements, row)));
  const depths = new Map(given.map((upgrade) => [upgrade, depthOf(upgrade, given)]));
  const isPrerequisite = ({ name }: Upgrade): boolean => given.some(({ after }) => isSameName(after, name));
  const partial: Upgrade[] = [];
  const all = given
    .toSorted((a, b) => depths.get(a)! - depths.get(b)!)
    .map((upgrade) => {
      const effects = matchEffects(upgrade, network);
      if (effects.length + upgrade.effects.length === 0 && !isPrerequisite(upgrade) && !isKnownStep(upgrade))
        refuse(upgrade, 'it has no effect. Write one such as KPI=+100%, or name a capacity step.');
      if (effects.length > 0 && effects.length < upgrade.effects.length) partial.push(upgrade);
      return { ...upgrade, effects };
    });

  const namesOf = (upgrades: Upgrade[]): string => listed([...new Set(upgrades.map(({ name }) => name))]);
  const idle = all.filter((upgrade) => upgrade.effects.length === 0 && !isPrerequisite(upgrade));
  if (all.every(({ effects }) => effects.length === 0)) {
    const ids = network.model.kpis.map(({ id }) => id);
    throw new HeadroomError(
      'usage',
      `No upgrade (${namesOf(all)}) changes a KPI of this data. Choose from: ${listed(ids, 40)}.`,
    );
  }
  const hasExamples = all.some(({ note = '', effects }) => effects.length > 0 && /^example/i.test(note));
  const rowsFor = rowLookup(network.elements, all, ({ target }) => target);
  return {
    upgradesFor(name) {
      const nearest = new Map(rowsFor({ name }).map((row) => [row.name.toLowerCase(), row]));
      return all.filter((row) => nearest.get(row.name.toLowerCase()) === row);
    },
    notes: [
      ...(hasExamples ? ['These costs are examples. Enter your own in the Upgrades table.'] : []),
      ...(idle.length > 0
        ? [warning(`Not offered, since this data lacks their KPIs: ${namesOf(idle)}.`)]
        : []),
      ...(partial.length > 0
        ? [warning(`This data lacks a KPI of ${namesOf(partial)}, so that effect is left out.`)]
        : []),
    ],
  };
}
