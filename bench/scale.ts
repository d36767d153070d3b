import { medianOf, printTable, type BenchOptions } from './harness.ts';
import { CAPACITY_COMMAND, DAYS, withNetworkFile } from './made-up-network.ts';
import { buildCommandLine, timeOnWorkers, type Timing } from './timed-command.ts';

const ROUNDS = 3;
const WORKERS = 2;
const FORECAST_COMMAND = ['forecast', '--horizon', '90'];

const secondsOf = (runs: Timing[]): number => medianOf(runs, ({ seconds }) => seconds);
const megabytesOf = (runs: Timing[]): number => medianOf(runs, ({ megabytes }) => megabytes);

function rowOf(command: string, cells: number, runs: Timing[], smaller?: Timing[]): (string | number)[] {
  return [
    command,
    cells,
    runs.map(({ seconds }) => seconds.toFixed(1)).join(', '),
    megabytesOf(runs),
    smaller ? secondsOf(runs) / secondsOf(smaller) : '',
    smaller ? megabytesOf(runs) / megabytesOf(smaller) : '',
  ];
}

function measure(cells: number, smallInput: string, largeInput: string): void {
  const small: Timing[] = [];
  const large: Timing[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    small.push(timeOnWorkers(CAPACITY_COMMAND, smallInput, WORKERS));
    large.push(timeOnWorkers(CAPACITY_COMMAND, largeInput, WORKERS));
  }
  printTable(
    `Cells of ${DAYS} days, on two workers`,
    ['Command', 'Cells', 'Seconds', 'Peak MB', 'Time grew by', 'Memory grew by'],
    [
      rowOf('capacity to .csv', cells, small),
      rowOf('capacity to .csv', 10 * cells, large, small),
      rowOf('capacity to .xlsx', cells, [timeOnWorkers(CAPACITY_COMMAND, smallInput, WORKERS, 'xlsx')]),
      rowOf('forecast to .csv', cells, [timeOnWorkers(FORECAST_COMMAND, smallInput, WORKERS)]),
    ],
  );
}

/** `--sample` sets the smaller network's cells; the larger has ten times as many. */
export async function run({ sample: cells = 10_000 }: BenchOptions): Promise<void> {
  buildCommandLine();
  await withNetworkFile(cells, (small) =>
    withNetworkFile(10 * cells, async (large) => measure(cells, small, large)),
  );
}
