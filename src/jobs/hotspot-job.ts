import { HeadroomError } from '../common/errors.ts';
import { evenSample } from '../common/even-sample.ts';
import { rankEarly, type EarlyRanking } from '../hotspots/early-ranking.ts';
import { frameOf, hasGaps, sectorsOf, type SectorSeries } from '../hotspots/frame.ts';
import type { Filler } from '../hotspots/gaps/filler.ts';
import type { Proposal } from '../hotspots/propose.ts';
import { positionOf } from '../hotspots/proximity.ts';
import type { Ranking } from '../hotspots/ranking.ts';
import type { HotspotOptions } from '../hotspots/request.ts';
import {
  dataNotes,
  listFillings,
  listLeftOut,
  SHORT_DAY_RATIO,
  type Comparison,
  type HotspotResult,
} from '../hotspots/result.ts';
import type { PreparedSector } from '../hotspots/sector.ts';
import { stackSectors } from '../hotspots/stack.ts';
import { studyOf, type Study } from '../hotspots/study.ts';
import type { Survey } from '../hotspots/survey.ts';
import type { Target } from '../hotspots/targets.ts';
import { troubleKpis } from '../kpi/meaning/choose.ts';
import { meaningsByKpi } from '../kpi/meaning/meanings.ts';
import type { Dataset } from '../series/dataset.ts';
import { inBatches } from './batches.ts';
import { learnTargets, type Learned } from './hotspot-training.ts';
import type { JobContext, Progress } from './job.ts';
import { nextTask } from './next-task.ts';

interface PreparedNetwork {
  network: PreparedSector[];
  survey: Survey;
  filler?: Filler;
}

interface HotspotContext extends JobContext {
  /** Called as sectors are scored, long before the models are trained. */
  onEarlyRanking?: (ranking: EarlyRanking) => void;
}

const SAMPLE_VALUES = 2_000_000;
const FEWEST_SAMPLED = 20;
const COMPARED_HORIZONS = [1, 3, 7, 14, 21, 29];
const COMPARED_WINDOWS = [1, 3, 7, 14, 21];

/** Enough sectors to stand for the network, and few enough to post in one message. */
function sampleSectors(sectors: readonly SectorSeries[], { length }: Dataset): SectorSeries[] {
  if (sectors.length === 0) throw new HeadroomError('input', 'There is no sector to rank. Check the data.');
  const count = Math.floor(SAMPLE_VALUES / (length * sectors[0].series.length));
  return evenSample(sectors, Math.max(FEWEST_SAMPLED, count));
}

async function prepareNetwork(
  dataset: Dataset,
  study: Study,
  context: HotspotContext,
): Promise<PreparedNetwork> {
  const { pool, signal, onProgress, onEarlyRanking } = context;
  const all = sectorsOf(dataset, study.frame);
  const sample = sampleSectors(all, dataset);
  const survey = await pool.run('surveyNetwork', { sample, study }, { signal });

  let early: EarlyRanking | undefined;
  async function score(chosen: SectorSeries[], stage: string, filler?: Filler): Promise<PreparedSector[]> {
    const batches = inBatches(
      chosen,
      (sectors, options) => pool.run('prepareSectors', { sectors, survey, filler, study }, options),
      context,
      stage,
    );
    const scored: PreparedSector[] = [];
    for await (const batch of batches) {
      scored.push(...batch);
      const sectors = batch.map(({ sector }) => sector);
      onEarlyRanking?.((early = rankEarly(early, sectors, study)));
    }
    return scored;
  }

  let filler: Filler | undefined;
  if (await anyGaps(all, study)) {
    // Learning takes seconds, and a first ranking can do with plainer filling.
    if (onEarlyRanking) await score(sample, 'Taking a first look');
    const report = (share: number): void => onProgress?.({ stage: 'Learning to fill gaps', share });
    filler = await pool.run('learnFiller', { sample, study }, { signal, onProgress: report });
  }
  return { network: await score(all, 'Scoring', filler), survey, filler };
}

/** A complete network is read to its last value, so the main thread is given a turn now and then. */
async function anyGaps(sectors: readonly SectorSeries[], { frame }: Study): Promise<boolean> {
  for (const [index, sector] of sectors.entries()) {
    if (hasGaps(sector, frame)) return true;
    if (index % 200 === 199) await nextTask();
  }
  return false;
}

/** Ranks the sectors for each target as of the last whole day, and tests the models on the days before. */
export async function findHotspots(
  dataset: Dataset,
  options: HotspotOptions,
  context: HotspotContext,
): Promise<HotspotResult> {
  const { pool, signal } = context;
  const study = studyOf(dataset, options);
  const { network, survey, filler } = await prepareNetwork(dataset, study, context);
  const sectors = network.map(({ sector }) => sector);
  const leftOut = listLeftOut(sectors, study);
  if (leftOut.length === sectors.length) {
    const [{ element, reason }] = leftOut;
    throw new HeadroomError(
      'input',
      `Every sector is left out. ${element}: ${reason} Use a period with fuller data.`,
    );
  }
  const learned = await learnTargets(network, study, context);

  context.onProgress?.({ stage: 'Ranking', share: 0 });
  const stack = stackSectors(sectors);
  const rank = async ([target, { classified, importance }]: [Target, Learned]): Promise<Ranking> => {
    await nextTask();
    return {
      ...(await pool.run('rankSectors', { stack, classified, target, study }, { signal })),
      importance,
    };
  };
  const [dynamics, ...rankings] = await Promise.all([
    pool.run('describeDynamics', { stack, positions: dataset.elements.map(positionOf), study }, { signal }),
    ...[...learned].map(rank),
  ]);
  const fillings = listFillings(sectors, filler?.trials, study);
  const notes = dataNotes(dataset, survey, study);
  const lastDayLooksShort = survey.lastDayRatio < SHORT_DAY_RATIO;
  return { study, sectors, rankings, dynamics, fillings, leftOut, notes, lastDayLooksShort };
}

/** Backtests a range of horizons at the plan's window, then a range of windows at its horizon. */
export async function compareSettings(
  dataset: Dataset,
  result: HotspotResult,
  context: JobContext,
): Promise<Comparison[]> {
  const { study } = result;
  const settings = [
    ...COMPARED_HORIZONS.map((horizon) => ({ horizon, window: study.window })),
    ...COMPARED_WINDOWS.map((window) => ({ horizon: study.horizon, window })),
  ];
  const others = settings.filter(
    ({ horizon, window }) => horizon !== study.horizon || window !== study.window,
  );
  const comparisonsOf = ({ study: { horizon, window }, rankings }: HotspotResult): Comparison[] =>
    rankings.map(({ target, backtest }) => ({ target, horizon, window, backtest }));
  const comparisons = comparisonsOf(result);
  for (const [done, setting] of others.entries()) {
    const onProgress = ({ stage, share }: Progress): void =>
      context.onProgress?.({ stage: `${stage} (comparison ${done + 1} of ${others.length})`, share });
    comparisons.push(
      ...comparisonsOf(await findHotspots(dataset, { ...study, ...setting }, { ...context, onProgress })),
    );
  }
  return comparisons.sort((a, b) => a.window - b.window || a.horizon - b.horizon);
}

/** Starting rules for the planner to edit. */
export async function proposeHotspotRules(dataset: Dataset, { pool, signal }: JobContext): Promise<Proposal> {
  const frame = frameOf({ ...dataset, kpis: troubleKpis(dataset) }, []);
  const meanings = meaningsByKpi(dataset);
  const badSides = frame.kpis.map((kpi) => meanings.get(kpi)?.bad ?? 'above');
  return pool.run(
    'proposeRules',
    { sample: sampleSectors(sectorsOf(dataset, frame), dataset), frame, badSides },
    { signal },
  );
}
