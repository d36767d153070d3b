import { execFileSync } from 'node:child_process';
import { createWriteStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { mean } from 'simple-statistics';
import { fromRoot } from '../scripts/root.js';
import { FEATURE_SETS, optionsOf } from '../src/hotspots/classifiers.ts';
import { byFeature, featureRows } from '../src/hotspots/features.ts';
import { sectorsOf } from '../src/hotspots/frame.ts';
import { averagePrecision } from '../src/hotspots/metrics.ts';
import { CLASSIFIER_IDS } from '../src/hotspots/models.ts';
import { prepareSector } from '../src/hotspots/sector.ts';
import { studyOf } from '../src/hotspots/study.ts';
import { surveyNetwork } from '../src/hotspots/survey.ts';
import { binMatrix } from '../src/hotspots/trees/bins.ts';
import { forestScores, growForest } from '../src/hotspots/trees/forest.ts';
import { gatherWindows, trainingExamples } from '../src/hotspots/windows.ts';
import { cpuMilliseconds, printTable, type BenchOptions } from './harness.ts';
import { RULE_FLAGS, sectorsCsv } from './hotspots/made-up-sectors.ts';
import { dailySites, hourlyCells, type RealNetwork } from './hotspots/real-networks.ts';
import { buildCommandLine, timeCommand } from './timed-command.ts';

const SEEDS = [1, 2, 3];
const TEST_DAYS = 7;
/** Debian's python3-sklearn installs for this interpreter. */
const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';

interface Training {
  milliseconds: number;
  scores: ArrayLike<number>;
}

function trainPeer(folder: string, options: object): Training {
  const script = fromRoot('bench/hotspots/sklearn-forest.py');
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
  return JSON.parse(
    execFileSync(PYTHON, [script, folder, JSON.stringify(options)], { env, encoding: 'utf8' }),
  );
}

/** Both train on what was known on `day`, and forecast a week ahead on that day and the next six. */
function compareTraining(
  { name, dataset, rules }: RealNetwork,
  day: number,
  folder: string,
): (string | number)[][] {
  const study = studyOf(dataset, { rules });
  const sectors = sectorsOf(dataset, study.frame);
  const survey = surveyNetwork(sectors, study);
  const network = sectors.map((sector) => prepareSector(sector, study, survey));
  const { windows, labels } = trainingExamples(network, study, { target: 'be', day, origins: [] })!;
  const cases = network.flatMap((_, sector) =>
    Array.from({ length: TEST_DAYS }, (_, i) => ({ sector, day: day + i })),
  );
  const truth = Uint8Array.from(
    cases,
    (each) => network[each.sector].sector.labels.be[each.day + study.horizon],
  );
  const testWindows = gatherWindows(network, cases, study);

  return CLASSIFIER_IDS.map((model) => {
    const [train, test] = [windows, testWindows].map((each) => featureRows(FEATURE_SETS[model], each, study));
    Object.entries({ train, test, labels }).forEach(([file, values]) =>
      writeFileSync(join(folder, file), values),
    );
    const options = optionsOf(model, train.length / labels.length);
    const ours = SEEDS.map((seed): Training => {
      const began = cpuMilliseconds();
      const forest = growForest(binMatrix(byFeature(train, labels.length)), labels, options, seed);
      return { milliseconds: cpuMilliseconds() - began, scores: forestScores(forest, test) };
    });
    const theirs = SEEDS.map((seed) => trainPeer(folder, { ...options, seed }));
    const [ourTime, theirTime] = [ours, theirs].map((runs) =>
      mean(runs.map(({ milliseconds }) => milliseconds)),
    );
    const precisions = [ours, theirs].map((runs) =>
      mean(runs.map(({ scores }) => averagePrecision(Float64Array.from(scores), truth))),
    );
    return [
      name,
      model,
      `${labels.length} × ${train.length / labels.length}`,
      ourTime,
      theirTime,
      theirTime / ourTime,
      ...precisions,
    ];
  });
}

async function timeLargeNetwork(sectors: number, folder: string): Promise<void> {
  buildCommandLine();
  const input = join(folder, 'network.csv');
  await pipeline(sectorsCsv(sectors), createWriteStream(input));
  const rows = ['csv', 'xlsx'].map((format) => {
    const timing = timeCommand(
      ['hotspots', input, ...RULE_FLAGS, '--workers', '2'],
      join(folder, `out.${format}`),
    );
    return [format, timing.seconds, timing.cpuSeconds, timing.megabytes];
  });
  printTable(
    `headroom hotspots, ${sectors} sectors × 4 weeks hourly × 10 KPIs, two workers, reading included`,
    ['Output', 'Seconds', 'CPU seconds', 'Peak MB'],
    rows,
  );
}

/** `--sample` also sets the sectors of the made-up network. */
export async function run(options: BenchOptions): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'headroom-forest-'));
  try {
    printTable(
      'Training beside scikit-learn: CPU time with binning, and average precision, as means of three seeds',
      [
        'Data',
        'Model',
        'Rows × features',
        'Our ms',
        'scikit-learn ms',
        'Speed-up',
        'Our precision',
        'Its precision',
      ],
      [
        ...compareTraining(dailySites(options), 105, folder),
        ...compareTraining(hourlyCells(options), 15, folder),
      ],
    );
    await timeLargeNetwork(options.sample ?? 10_000, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
