import { printTable, type BenchOptions } from './harness.ts';
import { DAYS, LIMIT, withNetworkFile } from './made-up-network.ts';
import { compareWorkers, medianOf } from './speed-up.ts';
import { buildCommandLine, timeCommand, type Timing } from './timed-command.ts';

const CAPACITY = ['capacity', '--limit', `volume=${LIMIT}`, '--horizon', '365'];
const FORECAST = ['forecast', '--horizon', '90'];

function timeOn(input: string, command: string[], workers: number, format = 'csv'): Timing {
  return timeCommand([...command, input, '--workers', String(workers)], `${input}.out.${format}`);
}

/** `--sample` sets the smaller network's cells; the larger has ten times as many. */
export async function run({ sample: cells = 10_000 }: BenchOptions): Promise<void> {
  buildCommandLine();
  const small = await withNetworkFile(cells, async (input) => {
    const { two } = await compareWorkers(
      `headroom capacity, ${cells} cells × ${DAYS} days, a year ahead`,
      (workers) => timeOn(input, CAPACITY, workers),
    );
    return {
      seconds: medianOf(two, (each) => each.seconds),
      megabytes: medianOf(two, (each) => each.megabytes),
      workbook: timeOn(input, CAPACITY, 2, 'xlsx'),
      forecast: timeOn(input, FORECAST, 2),
    };
  });
  const large = await withNetworkFile(10 * cells, async (input) => timeOn(input, CAPACITY, 2));
  printTable(
    'Time and memory, on two workers',
    ['Command', 'Cells', 'Seconds', 'Peak MB', 'Time grew by', 'Memory grew by'],
    [
      ['capacity to .csv', cells, small.seconds, small.megabytes, '', ''],
      [
        'capacity to .csv',
        10 * cells,
        large.seconds,
        large.megabytes,
        large.seconds / small.seconds,
        large.megabytes / small.megabytes,
      ],
      ['capacity to .xlsx', cells, small.workbook.seconds, small.workbook.megabytes, '', ''],
      ['forecast to .csv, 90 days ahead', cells, small.forecast.seconds, small.forecast.megabytes, '', ''],
    ],
  );
}
