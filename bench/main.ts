import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import type { BenchOptions } from './harness.ts';

const SUITES = [
  'accuracy',
  'horizon',
  'checks',
  'exhaustion',
  'plans',
  'plan-backtest',
  'neural',
  'sleep',
  'hotspots',
  'forest',
  'gaps',
  'reading',
  'oversized',
  'peers',
  'scale',
  'pane',
];

const { values } = parseArgs({
  options: {
    data: { type: 'string' },
    suite: { type: 'string', multiple: true, default: ['accuracy'] },
    sample: { type: 'string' },
  },
});
const chosen = values.suite.includes('all') ? SUITES : values.suite;
const unknown = chosen.find((suite) => !SUITES.includes(suite));
if (unknown) throw new Error(`There is no suite "${unknown}". Choose from: ${SUITES.join(', ')}, all.`);

const options: BenchOptions = {
  data: values.data,
  sample: values.sample ? Number(values.sample) : undefined,
};
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const suite of chosen) {
  const { run } = await import(`./${suite}.ts`);
  await run(options);
}
