import { autoencoderWins } from '../../hotspots/gaps/filler.ts';
import type { Filling, HotspotResult } from '../../hotspots/result.ts';
import { weightOf } from '../../hotspots/rules.ts';
import type { Study } from '../../hotspots/study.ts';
import type { Table } from '../report.ts';
import { tableOf } from '../table.ts';

export function rulesUsedTable({ rules, hotAbove }: Study): Table {
  return tableOf(`Rules (hot above a score of ${hotAbove})`, rules, [
    ['KPI', 'text', ({ kpi }) => kpi],
    ['Direction', 'text', ({ direction }) => direction],
    ['Threshold', 'general', ({ threshold }) => threshold],
    ['Weight', 'general', weightOf],
  ]);
}

export function fillMethod({ trial }: Filling): string {
  return trial && autoencoderWins(trial) ? 'autoencoder' : 'seasonal fill';
}

export function fillingTables({ fillings }: HotspotResult): Table[] {
  if (fillings.length === 0) return [];
  return [
    tableOf('Gap filling: mean absolute error on hidden values', fillings, [
      ['KPI', 'text', ({ kpi }) => kpi],
      ['Filled by', 'text', fillMethod],
      ['Values filled', 'integer', ({ filled }) => filled],
      ['Autoencoder', 'number', ({ trial }) => trial?.autoencoderError],
      ['Seasonal fill', 'number', ({ trial }) => trial?.seasonalError],
      ['Values hidden', 'integer', ({ trial }) => trial?.hidden ?? 0],
    ]),
  ];
}

export function leftOutTables({ leftOut }: HotspotResult): Table[] {
  if (leftOut.length === 0) return [];
  return [
    tableOf('Left out', leftOut, [
      ['Element', 'text', ({ element }) => element],
      ['Reason', 'text', ({ reason }) => reason],
    ]),
  ];
}
