import { counted, formatNumber } from '../common/text.ts';
import { describePattern } from '../hotspots/patterns.ts';
import type { Filling, HotspotResult } from '../hotspots/result.ts';
import { lastDay } from '../hotspots/study.ts';
import { SECTOR_COLUMNS } from '../report/hotspots/columns.ts';
import { fillMethod } from '../report/hotspots/data-tables.ts';
import { topSectors } from '../report/hotspots/ranking-tables.ts';
import { hotSpotsReport } from '../report/hotspots/sheet.ts';
import {
  calibrationSentence,
  dayText,
  headline,
  modelSentence,
  rankingTitle,
} from '../report/hotspots/wording.ts';
import type { Output } from './output.ts';
import { textFormats } from './text-formats.ts';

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
  async function* text(format: 'csv' | 'json'): AsyncGenerator<string> {
    const result = await resultFor(format);
    const whole = { study: result.study, ranking: result.rankings[0] };
    const sectors = topSectors(result, whole.ranking);
    yield* textFormats('sectors', SECTOR_COLUMNS, sectors, whole, () => details(result))[format]();
  }
  return {
    csv: () => text('csv'),
    json: () => text('json'),
    xlsx: async (place) => hotSpotsReport(await resultFor('xlsx')).map(place),
  };
}
