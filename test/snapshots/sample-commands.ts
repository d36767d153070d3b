import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { fromRoot } from '../../scripts/root.js';
import { sampleSheets } from '../../src/sample/sample-workbook.ts';
import { cellText } from '../../src/study/tables/input-rows.ts';
import { runCli, scratchFile } from '../cli/run-cli.ts';

const [COUNTERS, UNITS] = sampleSheets('rnc').map(({ rows }) =>
  Papa.unparse(rows.map((row) => row.map(cellText))),
);
const RNCS = ['RNC-Central=Example S:2', 'RNC-Harbour=Example S:3', 'RNC-Lakeside=Example S:1'];
const PACK = ['--pack', 'umts-rnc', ...RNCS.flatMap((rnc) => ['--rnc', rnc])];
const USERS = 'RRC users, average (M802C17)';

/** The LTE sample as release 1.1 wrote it, so that a change to the sample changes no snapshot. */
export const LTE_CELLS = fromRoot('test/snapshots/fixtures/lte-sample-1.1.csv.gz');
const LTE_PLAN = [
  ...['--pack', 'lte-nr', '--budget', '30000/quarter'],
  ...['--upgrade', 'carrier:prb_utilisation=+100%,user_throughput=+100%:12000:45'],
  ...['--upgrade', 'split:prb_utilisation=+70%,user_throughput=+70%:30000:120:after=carrier'],
];

/** The same, as it was four weeks earlier. */
function earlierLteCells() {
  const [header, ...rows] = gunzipSync(readFileSync(LTE_CELLS)).toString().trim().split('\n');
  return scratchFile('earlier.csv', [header, ...rows.filter((row) => row < '2026-11-09')].join('\n'));
}

/** By name, a command and its flags. Those with the RNC's pack get the unit loads too. */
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
  'lte-capacity': ['capacity', '--pack', 'lte-nr'],
  'lte-forecast-totals': ['forecast', '--pack', 'lte-nr', '--totals', '--horizon', '2'],
  'lte-plan': ['plan', ...LTE_PLAN],
  'lte-review': ['review'],
};

export async function sampleArguments(name) {
  const [command, ...flags] = SAMPLE_COMMANDS[name];
  if (command === 'review') {
    const saved = scratchFile('plan.json');
    await runCli('plan', earlierLteCells(), ...LTE_PLAN, '--save', saved);
    flags.push('--against', saved);
  }
  if (name.startsWith('lte-')) return [command, LTE_CELLS, ...flags];
  const units = flags.includes('--pack') ? [scratchFile('units.csv', UNITS)] : [];
  return [command, scratchFile('counters.csv', COUNTERS), ...units, ...flags];
}

/** The last digits of a logarithm differ between versions of Node. */
export const rounded = (text) =>
  text.replace(/-?\d+\.\d{5,}/g, (number) => String(+Number(number).toPrecision(6)));
