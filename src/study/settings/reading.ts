import * as z from 'zod/mini';
import { COLUMN_ROLES, DATE_ORDERS, type ColumnRole } from '../../import/options.ts';
import { parseStep } from '../../import/resolve/axis.ts';
import { parseMeaning } from '../../kpi/meaning/text.ts';
import type { KeyCorrection } from '../../network/join.ts';
import { parseAggregation } from '../../series/aggregate-rules.ts';
import { KPI_KINDS } from '../../series/meaning.ts';
import { assignment, checkedText, listOf, NAMES, oneOf, TEXT, whole, type Kind } from '../kinds.ts';
import { choice, rows } from '../setting.ts';
import { MEANINGS_TABLE } from '../tables/meanings-table.ts';

const COLUMN_ROLE: Kind<{ header: string; role: ColumnRole }> = {
  schema: z.object({ header: z.string(), role: z.enum(COLUMN_ROLES) }),
  expected: `a header and its role, which is one of: ${COLUMN_ROLES.join(', ')}`,
  parse(text) {
    const [header, role] = assignment(text);
    return { header, role: role.toLowerCase() };
  },
};

const KEY: Kind<KeyCorrection> = {
  schema: z.object({ table: z.string(), columns: z.array(z.string()), on: z.optional(z.array(z.string())) }),
  expected: 'a table and its key, such as cells:Cell, cells:Site+Sector=eNodeB+Sector, or cells:none',
  parse(text) {
    const [, table, own, other] = /^(.+?):([^=]+)(?:=(.+))?$/s.exec(text) ?? [];
    const [columns, on] = [own, other].map((names) => names?.split('+').map((name) => name.trim()));
    if (!table || (on && on.length !== 1 && on.length !== columns.length)) return undefined;
    return {
      table: table.replace(/^.*[\\/]|(\.[a-z]{2,4})+$/gi, ''),
      columns: own === 'none' ? [] : columns,
      on,
    };
  },
};

/** Corrections to how exports are read. All that is left out is detected. */
export const READING = {
  aggregate: choice({
    kind: checkedText(parseAggregation),
    label: 'Over time',
    flag: '--aggregate <period[:rule]>',
    help: "day for each KPI's own rule, or such as day:max, week:p95 or day:busy-hour=KPI",
  }),
  groupBy: choice({
    kind: TEXT,
    label: 'Over elements',
    flag: '--group-by <column[:rule]>',
    help: 'combine elements into this parent (amounts add; loads and rates are averaged)',
  }),
  dateOrder: choice({
    kind: oneOf(DATE_ORDERS),
    label: 'Date order',
    unset: 'detected',
    flag: '--date-order <order>',
    help: 'for dates such as 03/04/2024',
  }),
  decimal: choice({
    kind: oneOf(['point', 'comma']),
    label: 'Decimal mark',
    unset: 'detected',
    flag: '--decimal <mark>',
    help: "for the exports' numbers such as 1,234",
  }),
  encoding: choice({
    kind: TEXT,
    label: 'Encoding of files',
    unset: 'detected',
    flag: '--encoding <name>',
    help: 'the code page of text files, such as gbk',
  }),
  year: choice({
    kind: whole(1970, 2200),
    label: 'Year, if dates lack it',
    flag: '--year <year>',
    help: 'the year in which dates without one begin',
  }),
  step: choice({
    kind: checkedText(parseStep),
    label: 'Step',
    unset: 'detected',
    flag: '--step <step>',
    help: 'such as 30s, 15min, hour or day',
  }),
  headerRow: choice({
    kind: whole(1),
    label: 'Header row',
    unset: 'detected',
    flag: '--header-row <n>',
    help: 'the row of the header',
  }),
  sheets: choice({
    kind: NAMES,
    label: 'Sheets',
    flag: '--sheet <name>',
    help: 'only this sheet of a workbook',
  }),
  columns: choice({
    kind: listOf(COLUMN_ROLE),
    label: 'Column roles',
    flag: '--column <header=role>',
    help: COLUMN_ROLES.join(', '),
  }),
  attributes: choice({
    kind: NAMES,
    label: 'Tables of attributes',
    flag: '--attributes <file>',
    help: 'a site database, where it could be taken for an export; any input may be one',
  }),
  joins: choice({
    kind: listOf(KEY),
    label: 'Keys of the site database',
    unset: 'found by their values',
    flag: '--join <table:column[+column][=column[+column]]>',
    help: "a table's key, and perhaps the data's columns that it matches; or none",
  }),
  meanings: rows({
    table: MEANINGS_TABLE,
    flag: '--meaning <kpi=kind[,...]>',
    help: `correct what a column is: ${KPI_KINDS.join(', ')}; a unit; above or below; bounds as 0..100`,
    rowOf: parseMeaning,
  }),
};

/** They narrow a result, and change no number in it. */
export const SELECTION = {
  kpis: choice({ kind: NAMES, label: 'KPIs', unset: 'all', flag: '--kpi <name>', help: 'only this KPI' }),
  elements: choice({
    kind: NAMES,
    label: 'Elements',
    unset: 'all',
    flag: '--element <name>',
    help: 'only this element, or those of a parent or LEVEL=NAME',
  }),
};
