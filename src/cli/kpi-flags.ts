import { readFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { HeadroomError } from '../common/errors.ts';
import type { KpiPeriod } from '../kpi/calculator.ts';
import { columnsOf } from '../kpi/binding/binder.ts';
import type { Doubt } from '../kpi/binding/source.ts';
import { parseKpiFormula, parseLimit, parseRncProperties } from '../kpi/limit-text.ts';
import type { LimitRule } from '../kpi/limits.ts';
import { requireKpi } from '../kpi/match-kpi.ts';
import type { KpiDefinition, Pack } from '../kpi/pack.ts';
import { findPack, PACKS, withKpis } from '../kpi/packs/index.ts';
import { parsePackFile } from '../kpi/packs/pack-file.ts';
import { prepareNetwork, warningOf, selectElements, type PreparedNetwork } from '../kpi/prepare-network.ts';
import type { RncProperties } from '../kpi/rnc-steps.ts';
import { parseAggregation, PERIODS } from '../series/aggregate-rules.ts';
import { readKpiSetup } from '../settings/kpi-tables.ts';
import { requireRows, type SettingsSheet } from '../workbook/settings-sheet.ts';
import { assignment, positiveNumber, repeated } from './arguments.ts';
import { readCounterTables } from './counter-input.ts';
import type { CommandRun } from './data-command.ts';

/** The flags that `kpis` and `capacity` share. */
export interface KpiFlags {
  pack: string;
  limit?: LimitRule[];
  formula?: KpiDefinition[];
  map?: [string, string][];
  rnc?: RncProperties[];
  period?: number;
  settings?: string;
}

interface KpiInput {
  network: PreparedNetwork;
  /** The ids that `--kpi` names. */
  kpis?: string[];
  /** What `--aggregate` asks of the KPIs. */
  period?: KpiPeriod;
}

export const PACK_HELP = `${PACKS.map(({ name }) => name).join(', ')}, or a pack file`;

export function addKpiOptions(command: Command): Command {
  return command
    .option(
      '--limit <kpi=value>',
      'also KPI<VALUE where lower is worse, then @DATE for an upgrade and @ELEMENT for one element or parent (repeatable)',
      repeated(parseLimit),
    )
    .option(
      '--formula <id=formula>',
      'a KPI of your own, or a trigger such as "jam=prb > 70 and speed < 2" (repeatable)',
      repeated(parseKpiFormula),
    )
    .option(
      '--map <counter=column>',
      "the column that holds one of the pack's counters (repeatable)",
      repeated(assignment),
    )
    .option(
      '--rnc <element=type:step[@date]>',
      'limits from the table of RNC types (repeatable)',
      repeated(parseRncProperties),
    )
    .option(
      '--period <seconds>',
      "the time that one row's counters cover (default: the step)",
      positiveNumber,
    );
}

async function loadPack(name: string): Promise<Pack> {
  const pack = findPack(name);
  if (pack) return pack;
  const text = await readFile(name, 'utf8').catch(() => {
    throw new HeadroomError(
      'usage',
      `--pack ${name}: there is no such pack or file. Choose from: ${PACK_HELP}.`,
    );
  });
  return parsePackFile(text, name);
}

/** A period alone leaves each KPI its own aggregation. */
function parsePeriod(text: string): KpiPeriod {
  const period = PERIODS.find((name) => name === text.trim().toLowerCase());
  return period ? { period } : parseAggregation(text);
}

function withRemedy(note: string, doubts: readonly Doubt[]): string {
  const doubt = doubts.find((each) => warningOf(each) === note);
  if (!doubt) return note;
  return 'units' in doubt
    ? `${note} To settle it, add --meaning '${doubt.column}=UNIT', with one of: ${doubt.units.join(', ')}.`
    : `${note} To settle it, add --map '${doubt.counter}=COLUMN'.`;
}

/** Reads the inputs, and matches them with the pack, the Settings sheet and the flags. `thresholds` are further rules. */
export async function readKpiInput(
  run: CommandRun<KpiFlags>,
  sheet: SettingsSheet,
  thresholds: readonly LimitRule[] = [],
): Promise<KpiInput> {
  const { flags } = run;
  const stored = readKpiSetup(await loadPack(flags.pack), (table) => requireRows(sheet, table));
  const pack = withKpis(stored.pack, flags.formula ?? []);
  // Formulas must see the counters as measured, so it is their results that are aggregated.
  const period =
    pack.kpis.length > 0 && flags.aggregate !== undefined ? parsePeriod(flags.aggregate) : undefined;
  const datasets = await readCounterTables(run, pack, period ? { ...flags, aggregate: undefined } : flags);

  const columns = columnsOf(datasets);
  const idOf = (name: string): string => requireKpi(pack, columns, name);
  const limits = [...(flags.limit ?? []), ...thresholds].map((rule) => ({
    ...rule,
    kpi: rule.kpi && idOf(rule.kpi),
  }));
  const network = prepareNetwork(datasets, {
    ...stored,
    pack,
    mappings: [...stored.mappings, ...(flags.map ?? []).map(([counter, column]) => ({ counter, column }))],
    limits: [...stored.limits, ...limits],
    rncProperties: [...stored.rncProperties, ...(flags.rnc ?? [])],
    periodSeconds: flags.period,
  });
  // An element that a flag names must exist: a misspelt one would leave its limit unused.
  selectElements(network, [
    ...limits.flatMap(({ target }) => target ?? []),
    ...(flags.rnc ?? []).map(({ element }) => element),
  ]);
  const rule =
    period?.rule?.kind === 'busy-hour' ? { ...period.rule, kpi: idOf(period.rule.kpi) } : period?.rule;
  const notes = network.notes.map((note) => withRemedy(note, network.doubts));
  return {
    network: selectElements({ ...network, notes }, flags.element),
    kpis: flags.kpi?.map(idOf),
    period: period && { ...period, rule },
  };
}
