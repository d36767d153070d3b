import { useMemo, useState } from 'react';
import { messageOf } from '../../common/errors.ts';
import { parseDecimal } from '../../common/parse.ts';
import { adjustedForecast, type AdjustedForecast } from '../../forecast/adjusted.ts';
import { adjustmentsFor, isBaseScenario, NO_ASSUMPTIONS } from '../../forecast/assumptions.ts';
import type { SeriesForecast } from '../../forecast/result.ts';
import type { NetworkElement } from '../../series/dataset.ts';
import { formatTime, parseIsoTime } from '../../series/time.ts';
import {
  adjustmentRuleOf,
  ADJUSTMENTS_TABLE,
  type AdjustmentKind,
  type AdjustmentRow,
} from '../../settings/assumption-tables.ts';
import { LIMITS_TABLE } from '../../settings/kpi-tables.ts';
import { useSession, useTable } from '../session/hooks.ts';
import { capacityOf, withCapacity } from './capacity-rows.ts';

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
  rows: readonly AdjustmentRow[],
  { element, kpi }: SeriesName,
  kind: AdjustmentKind,
): AdjustmentRow | undefined {
  return rows.findLast(
    (row) => row.kind === kind && row.target === element && row.kpi === kpi && isBaseScenario(row.scenario),
  );
}

/** The rows with the series' own ones set to the texts. An empty text removes its row. */
function withTexts(rows: readonly AdjustmentRow[], series: SeriesName, texts: Texts): AdjustmentRow[] {
  let changed = [...rows];
  for (const kind of ['Level Offset', 'Manual Growth', 'Source of slope'] as const) {
    const own = ownRow(rows, series, kind);
    const value = texts[kind] ?? own?.value;
    const fromText = kind === 'Level Offset' ? texts['Offset from'] : undefined;
    const from = fromText === undefined ? own?.from : parseIsoTime(fromText);
    const fresh = value ? [{ ...own, kind, value, from, target: series.element, kpi: series.kpi }] : [];
    changed = own ? changed.toSpliced(changed.indexOf(own), 1, ...fresh) : [...changed, ...fresh];
  }
  return changed;
}

/** A forecast under the workbook's adjustments and whatever the planner is typing, with no refit. */
export function useLiveForecast(result: SeriesForecast, element: NetworkElement): LiveForecast {
  const session = useSession();
  const { rows } = useTable(ADJUSTMENTS_TABLE);
  const { rows: limits } = useTable(LIMITS_TABLE);
  const [typed, setTyped] = useState<Texts>({});
  const storedCapacity = capacityOf(limits, element, result.kpi);

  const { adjusted, problem } = useMemo((): Pick<LiveForecast, 'adjusted' | 'problem'> => {
    const capacity = typed.Capacity === undefined ? storedCapacity : parseDecimal(typed.Capacity);
    try {
      const assumptions = {
        ...NO_ASSUMPTIONS,
        adjustments: withTexts(rows, result, typed).map(adjustmentRuleOf),
      };
      return {
        adjusted: adjustedForecast(result, adjustmentsFor(assumptions, element, result.kpi), capacity),
      };
    } catch (error) {
      return { adjusted: adjustedForecast(result, {}, capacity), problem: messageOf(error) };
    }
  }, [result, element, rows, storedCapacity, typed]);

  async function store(control: Control, text: string): Promise<void> {
    if (control === 'Capacity') {
      await session.tables.update(LIMITS_TABLE, (stored) =>
        withCapacity(stored, result.element, result.kpi, parseDecimal(text)),
      );
    } else {
      await session.tables.update(ADJUSTMENTS_TABLE, (stored) =>
        withTexts(stored, result, { [control]: text }),
      );
    }
    setTyped((texts) => (texts[control] === text ? { ...texts, [control]: undefined } : texts));
  }

  function textOf(control: Control): string {
    if (control === 'Capacity') return String(storedCapacity ?? '');
    if (control !== 'Offset from') return ownRow(rows, result, control)?.value ?? '';
    const from = ownRow(rows, result, 'Level Offset')?.from;
    return from === undefined ? '' : formatTime(from);
  }

  return {
    adjusted,
    problem,
    textOf,
    preview: (control, text) => setTyped((texts) => ({ ...texts, [control]: text })),
    commit: (control, text) => void session.attempt(() => store(control, text)),
  };
}
