import { readFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { HeadroomError } from '../common/errors.ts';
import { fileSources } from '../import/files/paths.ts';
import { readCounterTables } from '../jobs/counter-tables.ts';
import { columnsOf } from '../kpi/binding/binder.ts';
import type { Doubt } from '../kpi/binding/source.ts';
import type { KpiPeriod } from '../kpi/calculator.ts';
import { parseKpiFormula, parseInstalledStep, parseLimit, parseThreshold } from '../kpi/limit-text.ts';
import type { LimitRule } from '../kpi/limits.ts';
import { requireKpi } from '../kpi/match-kpi.ts';
import type { KpiDefinition, Pack } from '../kpi/pack.ts';
import { findPack, NO_PACK, PACKS } from '../kpi/packs/index.ts';
import { parsePackFile } from '../kpi/packs/pack-file.ts';
import { prepareNetwork, warningOf, type KpiSetup, type PreparedNetwork } from '../kpi/prepare-network.ts';
import type { InstalledStep } from '../kpi/steps.ts';
import { checkTargets } from '../network/targets.ts';
import { parseAggregation } from '../series/aggregate-rules.ts';
import type { Dataset } from '../series/dataset.ts';
import { readKpiSetup } from '../settings/kpi-tables.ts';
import { requireRows, type SettingsSheet } from '../workbook/settings-sheet.ts';
import { assignment, positiveNumber, repeated } from './arguments.ts';
import type { CommandRun } from './data-command.ts';

/** The flags that say what the KPIs and their limits are. */
export interface KpiFlags {
  pack: string;
  limit?: LimitRule[];
  threshold?: LimitRule[];
  formula?: KpiDefinition[];
  map?: [string, string][];
  installed?: InstalledStep[];
  period?: number;
  settings?: string;
}

interface KpiInput {
  /** What the network was prepared from. */
  datasets: Dataset[];
  setup: KpiSetup;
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
      'also KPI<VALUE where lower is worse, then @DATE for an upgrade and @ELEMENT or @LEVEL=NAME for one element or parent (repeatable)',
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
      '--rnc, --installed <element=type:step[@date]>',
      "limits from a capacity step of the pack's equipment (repeatable)",
      repeated(parseInstalledStep),
    )
    .option(
      '--period <seconds>',
      "the time that one row's counters cover (default: the step)",
      positiveNumber,
    );
}

export function addThresholdOption(command: Command): Command {
  return command.option(
    '--threshold <share>',
    "plan at this share of the limit, such as 70% or KPI=70% (repeatable; default: the pack's, else 70%)",
    repeated(parseThreshold),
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

function withRemedy(note: string, doubts: readonly Doubt[]): string {
  const doubt = doubts.find((each) => warningOf(each) === note);
  if (!doubt) return note;
  return 'units' in doubt
    ? `${note} To settle it, add --meaning '${doubt.column}=UNIT', with one of: ${doubt.units.join(', ')}.`
    : `${note} To settle it, add --map '${doubt.counter}=COLUMN'.`;
}

/**
 * Reads the inputs, and matches them with the pack, the Settings sheet and the flags.
 * `withColumns` makes a KPI of each column that `--kpi` names, or of every column if there is no pack and no such flag.
 * `saved` replaces the pack and the sheet's tables, as far as it goes.
 */
export async function readKpiInput(
  run: CommandRun<KpiFlags>,
  sheet: SettingsSheet,
  { withColumns = false, saved = {} }: { withColumns?: boolean; saved?: Partial<KpiSetup> } = {},
): Promise<KpiInput> {
  const { flags } = run;
  const stored = readKpiSetup(
    saved.pack ?? (await loadPack(flags.pack)),
    (table) => requireRows(sheet, table),
    flags.formula,
  );
  const { pack } = stored;
  // Formulas must see the counters as measured, so it is their results that are aggregated.
  const hasFormulas = withColumns
    ? flags.pack !== NO_PACK.name || flags.formula !== undefined
    : pack.kpis.length > 0;
  const period = hasFormulas && flags.aggregate !== undefined ? parseAggregation(flags.aggregate) : undefined;
  const datasets = await readCounterTables(
    fileSources(run.inputs),
    pack,
    period ? { ...flags, aggregate: undefined } : flags,
    run.read,
  );

  const limits = [...(flags.limit ?? []), ...(flags.threshold ?? [])];
  const columns = withColumns && !hasFormulas && !flags.kpi ? columnsOf(datasets) : undefined;
  const setup = {
    ...stored,
    columns: columns ?? [],
    mappings: [
      ...(saved.mappings ?? stored.mappings),
      ...(flags.map ?? []).map(([counter, column]) => ({ counter, column })),
    ],
    limits: [...(saved.limits ?? stored.limits), ...limits],
    installed: [...(saved.installed ?? stored.installed), ...(flags.installed ?? [])],
    periodSeconds: flags.period ?? saved.periodSeconds,
  };
  const network = prepareNetwork(datasets, { ...setup, asked: flags.kpi, forecastsAsked: withColumns });
  const idOf = (name: string): string => requireKpi(network, name);
  for (const { kpi } of limits) if (kpi) idOf(kpi);
  const kpis = network.asked ?? columns;
  checkTargets(network.elements, [
    ...limits.flatMap(({ target }) => target ?? []),
    ...(flags.installed ?? []).map(({ element }) => element),
  ]);
  const rule =
    period?.rule?.kind === 'busy-hour' ? { ...period.rule, kpi: idOf(period.rule.kpi) } : period?.rule;
  const notes = network.notes.map((note) => withRemedy(note, network.doubts));
  return { datasets, setup, network: { ...network, notes }, kpis, period: period && { ...period, rule } };
}
