import { counted, formatNumber } from '../common/text.ts';
import { describePattern, weekPattern } from '../hotspots/patterns.ts';
import type { Filling, HotspotResult } from '../hotspots/result.ts';
import { lastDay } from '../hotspots/study.ts';
import { fillMethod } from '../report/hotspots/data-tables.ts';
import { hotSpotsReport } from '../report/hotspots/sheet.ts';
import {
  brokenRules,
  calibrationSentence,
  dayText,
  headline,
  isHotNow,
  modelSentence,
  rankingTitle,
} from '../report/hotspots/wording.ts';
import type { Output } from './output.ts';
import { csvText, jsonText } from './text-formats.ts';

interface RankedSector {
  element: string;
  rank: number;
  score: number;
  model: string;
  probability: number | null;
  hotNow: boolean;
  weeklyPattern: string;
  rulesBroken: string;
}

function fillingNote(filling: Filling): string {
  const { kpi, filled, trial } = filling;
  const errors = trial?.hidden
    ? ` Mean error on hidden values: autoencoder ${formatNumber(trial.autoencoderError)}, seasonal fill ${formatNumber(trial.seasonalError)}.`
    : '';
  return `${kpi}: ${counted(filled, 'missing value')} filled by the ${fillMethod(filling)}.${errors}`;
}

/** What goes to standard error. */
export function hotspotNotes(result: HotspotResult): string[] {
  const { study, notes, leftOut, fillings, rankings } = result;
  return [
    ...notes,
    ...leftOut.map(({ element, reason }) => `Left out ${element}: ${reason}`),
    ...fillings.filter(({ filled }) => filled > 0).map(fillingNote),
    headline(result),
    ...rankings.map(
      (ranking) =>
        `${rankingTitle(study, ranking.target)}: ${modelSentence(ranking, study)} ${calibrationSentence(ranking)}`,
    ),
  ];
}

function rankedSectors({ study, sectors, rankings: [ranking] }: HotspotResult): RankedSector[] {
  return Array.from(ranking.order, (index, i) => ({
    element: sectors[index].name,
    rank: i + 1,
    score: ranking.scores[i],
    model: ranking.model,
    probability: ranking.probabilities?.[i] ?? null,
    hotNow: isHotNow(sectors[index], study),
    weeklyPattern: describePattern(weekPattern(sectors[index], study)),
    rulesBroken: brokenRules(sectors[index], study),
  }));
}

function details(result: HotspotResult): object {
  const { study, leftOut, fillings, notes, dynamics, comparisons } = result;
  const [{ target, model, reason, backtest, importance }] = result.rankings;
  const { rules, hotAbove, horizon, window } = study;
  const inputs = [...study.frame.kpis, 'scores', 'calendar'];
  const dated = (tested: typeof backtest): object | null =>
    tested ? { ...tested, days: tested.days.map((day) => dayText(study, day)) } : null;
  return {
    request: { target, rules, hotAbove, horizon, window },
    madeOn: dayText(study, lastDay(study)),
    forecastFor: dayText(study, lastDay(study) + horizon),
    model,
    reason,
    backtest: dated(backtest),
    importance: importance ? { inputs, ...importance } : null,
    comparisons: comparisons?.map((each) => ({ ...each, backtest: dated(each.backtest) })) ?? [],
    dynamics: {
      ...dynamics,
      hotSectors: [...dynamics.hotSectors],
      patterns: dynamics.patterns.map((each) => ({ ...each, pattern: describePattern(each.pattern) })),
    },
    fillings: fillings.map((filling) => ({
      kpi: filling.kpi,
      filled: filling.filled,
      method: fillMethod(filling),
      ...filling.trial,
    })),
    leftOut,
    notes,
  };
}

/** `resultFor` does the work, which depends on how much the format can show. */
export function hotspotsOutput(resultFor: (format: keyof Output) => Promise<HotspotResult>): Output {
  return {
    async *csv() {
      const rows = rankedSectors(await resultFor('csv')).map(({ element, rank, score, model }) => [
        element,
        rank,
        score,
        model,
      ]);
      yield* csvText(['element', 'rank', 'score', 'model'], [rows]);
    },
    async *json() {
      const result = await resultFor('json');
      yield* jsonText('sectors', [rankedSectors(result)], () => details(result));
    },
    xlsx: async (place) => hotSpotsReport(await resultFor('xlsx')).map(place),
  };
}
