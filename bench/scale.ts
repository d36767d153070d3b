import { medianOf, printTable, type BenchOptions } from './harness.ts';
import {
  CAPACITY_COMMAND,
  DAYS,
  HOURLY_DAYS,
  hourlyCsv,
  networkCsv,
  withNetworkFile,
} from './made-up-network.ts';
import { buildCommandLine, buildFirstRelease, timeCommand, type Timing } from './timed-command.ts';

const ROUNDS = 3;

interface Kind {
  name: string;
  command: string[];
  csv(cells: number): Iterable<string>;
  /** Of the cells that `--sample` gives. */
  share: number;
}

const KINDS: Kind[] = [
  { name: `${DAYS} days`, command: CAPACITY_COMMAND, csv: networkCsv, share: 1 },
  {
    name: `${HOURLY_DAYS} days by the hour, 4 KPIs`,
    command: ['capacity', '--pack', 'lte-nr'],
    csv: hourlyCsv,
    share: 0.1,
  },
];

const secondsOf = (runs: Timing[]): number => medianOf(runs, ({ seconds }) => seconds);
const figuresOf = (runs: Timing[]): number[] => [
  secondsOf(runs),
  Math.round(medianOf(runs, ({ megabytes }) => megabytes)),
];

/** `--sample` sets the daily network's cells. The two builds take turns, so that a slow spell falls on both. */
export async function run({ sample = 10_000 }: BenchOptions): Promise<void> {
  const [current, first] = [buildCommandLine(), buildFirstRelease()];
  const rows: (string | number)[][] = [];
  for (const { name, command, csv, share } of KINDS) {
    const cells = share * sample;
    const time = (input: string, build = current, workers = '2'): Timing =>
      timeCommand([...command, input, '--workers', workers], `${input}.out.csv`, build);
    await withNetworkFile(
      cells,
      (input) => {
        const pairs = Array.from({ length: ROUNDS }, () => [time(input), time(input, first)]);
        const [now, before] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
        rows.push([name, cells, ...figuresOf(now), ...figuresOf(before), secondsOf(before) / secondsOf(now)]);
        const alone = time(input, current, '1');
        if (!alone.output.equals(now[0].output))
          throw new Error('One worker and two gave different rankings.');
        rows.push([`${name}, one worker`, cells, ...figuresOf([alone]), '', '', '']);
      },
      csv,
    );
    await withNetworkFile(
      10 * cells,
      (input) => rows.push([name, 10 * cells, ...figuresOf([time(input)]), '', '', '']),
      csv,
    );
  }
  const headers = ['Network', 'Cells', 'Seconds', 'Peak MB', 'Release 1.0, s', 'Its peak MB', 'Times faster'];
  printTable('headroom capacity, reading and writing included', headers, rows);
}
