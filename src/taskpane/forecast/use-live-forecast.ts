import { useMemo, useState } from 'react';
import { messageOf } from '../../common/errors.ts';
import type { AdjustedForecast } from '../../forecast/adjusted.ts';
import type { SeriesForecast } from '../../forecast/result.ts';
import { numberText, parseNumber } from '../../import/values/typed-number.ts';
import { limitRuleOf } from '../../kpi/limit-text.ts';
import type { PreparedNetwork } from '../../kpi/prepare-network.ts';
import { formatTime, parseIsoTime, timeAt } from '../../series/time.ts';
import {
  ADJUSTMENTS_TABLE,
  type AdjustmentKind,
  type AdjustmentRow,
} from '../../study/tables/assumption-tables.ts';
import { LIMITS_TABLE } from '../../study/tables/kpi-tables.ts';
import { networkOf, type NetworkSource } from '../network/load-network.ts';
import { useSession, useTable } from '../session/hooks.ts';
import { withCapacity } from './capacity-rows.ts';
import { spellOutAdjustment } from './growth-unit.ts';
import { isRowOf } from './own-rows.ts';
import { readjusted } from './readjust.ts';

/** The fields under the chart. */
export type Control = AdjustmentKind | 'Offset from' | 'Capacity';

type Texts = Partial<Record<Control, string>>;
type SeriesName = Pick<SeriesForecast, 'element' | 'kpi'>;

export interface LiveForecast {
  adjusted: AdjustedForecast;
  /** Why the adjustments could not be applied. */
  problem?: string;
  textOf(control: Control): string;
  /** Moves the chart. */
  preview(control: Control, text: string): void;
  /** Stores the text on the Settings sheet. */
  commit(control: Control, text: string): void;
}

function ownRow(
  network: PreparedNetwork,
  rows: readonly AdjustmentRow[],
  series: SeriesName,
  kind: AdjustmentKind,
): AdjustmentRow | undefined {
  return rows.findLast((row) => row.kind === kind && isRowOf(network, row, series));
}

/** The rows with the series' own ones set to the texts. An empty text removes its row. */
function withTexts(
  network: PreparedNetwork,
  rows: readonly AdjustmentRow[],
  series: SeriesForecast,
  texts: Texts,
): AdjustmentRow[] {
  // Dated after all the data, an offset spares held-back values, and ends once a later export holds its step.
  const dataEnd = timeAt(series.grid, series.history.length + series.heldBack.length);
  let changed = [...rows];
  for (const kind of ['Level Offset', 'Manual Growth', 'Source of slope'] as const) {
    const own = ownRow(network, rows, series, kind);
    const value = texts[kind] ?? own?.value;
    const fromText = kind === 'Level Offset' ? texts['Offset from'] : undefined;
    const isUndated = kind === 'Level Offset' && !own && !value?.includes('@');
    const from =
      fromText === undefined ? (isUndated ? dataEnd : own?.from) : (parseIsoTime(fromText) ?? dataEnd);
    const fresh = value ? [{ ...own, kind, value, from, target: series.element, kpi: series.kpi }] : [];
    changed = own ? changed.toSpliced(changed.indexOf(own), 1, ...fresh) : [...changed, ...fresh];
  }
  return changed;
}

/** A forecast under the workbook's adjustments and whatever the planner is typing, with no refit. */
export function useLiveForecast(result: SeriesForecast, source: NetworkSource): LiveForecast {
  const session = useSession();
  const { rows } = useTable(ADJUSTMENTS_TABLE);
  const { rows: limits } = useTable(LIMITS_TABLE);
  const [typed, setTyped] = useState<Texts>({});
  const network = useMemo(() => {
    try {
      return networkOf({ ...source, setup: { ...source.setup, limits: limits.map(limitRuleOf) } });
    } catch {
      // A wrong row of limits is named by the next run; until then the run's own hold.
      return networkOf(source);
    }
  }, [source, limits]);
  const storedCapacity = useMemo(
    () => readjusted(result, network, []).capacity?.limits[result.history.length],
    [result, network],
  );

  const { adjusted, problem } = useMemo((): Pick<LiveForecast, 'adjusted' | 'problem'> => {
    const capacity = [{ target: result.element, kpi: result.kpi, limit: parseNumber(typed.Capacity ?? '') }];
    try {
      return { adjusted: readjusted(result, network, withTexts(network, rows, result, typed), capacity) };
    } catch (error) {
      return { adjusted: readjusted(result, network, [], capacity), problem: messageOf(error) };
    }
  }, [result, network, rows, typed]);

  async function store(control: Control, text: string): Promise<void> {
    if (control === 'Capacity') {
      await session.tables.update(LIMITS_TABLE, (stored) =>
        withCapacity(network, stored, result.element, result.kpi, parseNumber(text)),
      );
    } else {
      await session.tables.update(ADJUSTMENTS_TABLE, (stored) =>
        withTexts(network, stored, result, { [control]: text }),
      );
    }
  }

  /** Stored or not, the chart then shows what the sheet has. */
  async function commit(control: Control, text: string): Promise<void> {
    await session.attempt(() => store(control, text));
    setTyped((texts) => (texts[control] === text ? { ...texts, [control]: undefined } : texts));
  }

  function textOf(control: Control): string {
    if (control === 'Capacity') return storedCapacity ? numberText(storedCapacity) : '';
    if (control !== 'Offset from') {
      const own = ownRow(network, rows, result, control);
      return own ? spellOutAdjustment(own, 'stored').value : '';
    }
    const from = ownRow(network, rows, result, 'Level Offset')?.from;
    return from === undefined ? '' : formatTime(from);
  }

  return {
    adjusted,
    problem,
    textOf,
    preview: (control, text) =>
      setTyped((texts) => ({ ...texts, [control]: text === textOf(control) ? undefined : text })),
    commit: (control, text) => void commit(control, text),
  };
}
