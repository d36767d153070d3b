import * as z from 'zod/mini';
import { parseInstalledStep, parseKpiFormula, parseLimit, parseThreshold } from '../../kpi/limit-text.ts';
import { PACKS } from '../../kpi/packs/index.ts';
import { parsePackFile } from '../../kpi/packs/pack-file.ts';
import { PERIODS } from '../../series/aggregate-rules.ts';
import { assignment, oneOf, POSITIVE, TEXT, type Kind } from '../kinds.ts';
import { choice, rows, shorthand } from '../setting.ts';
import { FORMULAS_TABLE, LIMITS_TABLE, MAPPING_TABLE } from '../tables/kpi-tables.ts';
import { installedTable, typesTable } from '../tables/step-tables.ts';

export interface PackFile {
  name: string;
  text: string;
}

function isReadable({ name, text }: PackFile): boolean {
  try {
    return Boolean(parsePackFile(text, name));
  } catch {
    return false;
  }
}

/** Kept whole, since its own version tells how to read it. */
const PACK_FILE: Kind<PackFile> = {
  schema: z.object({ name: z.string(), text: z.string() }).check(z.refine(isReadable)),
  expected: 'the name and the text of a KPI pack file',
};

/** What the KPIs and their limits are. */
export const KPIS = {
  /** A shipped pack's name, or `file` for `packFile`. Without one, the headers tell. */
  pack: choice({
    kind: TEXT,
    label: 'KPI pack',
    flag: '--pack <name|file>',
    help: `${PACKS.map(({ name }) => name).join(', ')}, or a pack file`,
  }),
  packFile: choice({ kind: PACK_FILE, label: 'Pack file' }),
  limits: rows({
    table: LIMITS_TABLE,
    flag: '--limit <kpi=value>',
    help: "also KPI<VALUE where lower is worse, or KPI=[COLUMN] for each element's own; then @DATE for an upgrade and @ELEMENT or @LEVEL=NAME for one element or parent",
    rowOf: parseLimit,
    hasNumbers: true,
  }),
  threshold: shorthand({
    flag: '--threshold <share>',
    help: "plan at this share of the limit, such as 70% or KPI=70%, and not at the pack's or else 70%",
    partOf: (text) => ({ limits: [parseThreshold(text)] }),
  }),
  formulas: rows({
    table: FORMULAS_TABLE,
    flag: '--formula <id=formula>',
    help: 'a KPI of your own, or a trigger such as "jam=prb > 70 and speed < 2"',
    rowOf: parseKpiFormula,
    keyOf: ({ id }) => id,
  }),
  mappings: rows({
    table: MAPPING_TABLE,
    flag: '--map <counter=column>',
    help: "the column that holds one of the pack's counters",
    rowOf(text) {
      const [counter, column] = assignment(text);
      return { counter, column };
    },
  }),
  installed: rows({
    table: installedTable,
    flag: '--rnc, --installed <element=type:step[@date]>',
    help: "limits from a capacity step of the pack's equipment",
    rowOf: parseInstalledStep,
  }),
  types: rows({ table: typesTable }),
  period: choice({
    kind: POSITIVE,
    label: 'Seconds that a row covers',
    unset: 'the step',
    flag: '--period <seconds>',
    help: "the time that one row's counters cover",
  }),
};

/** Files say for themselves which table is of units, and `--aggregate` gives the period of their KPIs. */
export const WORKBOOK_KPIS = {
  unitSheet: choice({ kind: TEXT, label: 'Sheet of unit loads', default: 'Unit Load' }),
  kpiPeriod: choice({ kind: oneOf(PERIODS), label: 'A row of the KPIs sheet for each', default: 'day' }),
};
