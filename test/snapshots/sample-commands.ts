import Papa from 'papaparse';
import { sampleSheets } from '../../src/sample/sample-workbook.ts';
import { cellText } from '../../src/settings/input-rows.ts';
import { scratchFile } from '../cli/run-cli.ts';

const [COUNTERS, UNITS] = sampleSheets('rnc').map(({ rows }) =>
  Papa.unparse(rows.map((row) => row.map(cellText))),
);
const RNCS = ['RNC-Central=Example S:2', 'RNC-Harbour=Example S:3', 'RNC-Lakeside=Example S:1'];
const PACK = ['--pack', 'umts-rnc', ...RNCS.flatMap((rnc) => ['--rnc', rnc])];
const USERS = 'RRC users, average (M802C17)';

/** By name, a command and its flags. Those with a pack get the unit loads too. */
export const SAMPLE_COMMANDS = {
  read: ['read', '--kpi', USERS, '--aggregate', 'week:max'],
  kpis: ['kpis', ...PACK, '--aggregate', 'month'],
  forecast: ['forecast', '--kpi', USERS, '--aggregate', 'day:max', '--horizon', '14', '--growth', '20%/year'],
  'forecast-classical': [
    ...['forecast', '--kpi', USERS, '--aggregate', 'day:max', '--method', 'holt-winters', '--holdout', '7'],
    ...['--limit', `${USERS}=50000`, '--level-offset', '10%'],
  ],
  capacity: ['capacity', ...PACK, '--what-if', 'high=30%/year'],
  plan: [
    ...['plan', ...PACK, '--budget', '150/quarter', '--upgrade', 'ICSU:icsu_load=+50%:40:45'],
    ...['--upgrade', 'Example S, step 2::120', '--upgrade', 'Example S, step 3::120:after=Example S, step 2'],
  ],
  hotspots: ['hotspots', '--rule', `${USERS}>20000`, '--model', 'average'],
  sleep: ['sleep', '--below', `${USERS}=9000`, '--horizon', '48'],
};

export function sampleArguments(name) {
  const [command, ...flags] = SAMPLE_COMMANDS[name];
  const units = flags.includes('--pack') ? [scratchFile('units.csv', UNITS)] : [];
  return [command, scratchFile('counters.csv', COUNTERS), ...units, ...flags];
}
