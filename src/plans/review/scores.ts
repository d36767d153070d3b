import { verdictOf, type Judgement, type Outcome } from './outcome.ts';

/** How the saved forecasts of one KPI have done. Shares are 0 to 1. */
export interface Score {
  kpi: string;
  label: string;
  resources: number;
  /** Of the total: 0.1 where the forecast was a tenth too high. */
  bias: number;
  /** The absolute errors of the steps, as a share of the total (WAPE). */
  error: number;
  within80: number;
  within95: number;
  /** Of the resources whose forecast the planner's adjustments had changed by now. */
  adjusted?: { helped: number; hurt: number; error: number; unadjustedError: number };
}

type Judged = Omit<Outcome, 'judged'> & Judgement;

function totalOf(rows: readonly Judged[], valueOf: (row: Judged) => number): number {
  return rows.reduce((total, row) => total + row.steps * valueOf(row), 0);
}

function shareOfActual(rows: readonly Judged[], valueOf: (row: Judged) => number): number {
  return totalOf(rows, valueOf) / totalOf(rows, ({ actual }) => Math.abs(actual));
}

function scoreOf(kpi: string, label: string, rows: readonly Judged[]): Score {
  const steps = totalOf(rows, () => 1);
  const adjusted = rows.filter((row) => verdictOf(row));
  const helped = adjusted.filter((row) => verdictOf(row) === 'helped').length;
  return {
    kpi,
    label,
    resources: rows.length,
    bias: shareOfActual(rows, ({ forecast, actual }) => forecast! - actual),
    error: shareOfActual(rows, ({ error }) => error),
    within80: totalOf(rows, ({ within80 }) => within80) / steps,
    within95: totalOf(rows, ({ within95 }) => within95) / steps,
    adjusted:
      adjusted.length === 0
        ? undefined
        : {
            helped,
            hurt: adjusted.length - helped,
            error: shareOfActual(adjusted, ({ error }) => error),
            unadjustedError: shareOfActual(adjusted, ({ unadjustedError }) => unadjustedError!),
          },
  };
}

/** In the order of `kpis`, for those that can be judged. */
export function scoresOf(
  rows: readonly { kpi: string; outcome?: Outcome }[],
  kpis: readonly { id: string; label: string }[],
): Score[] {
  return kpis.flatMap(({ id, label }) => {
    const judged = rows.flatMap(({ kpi, outcome }) =>
      kpi === id && outcome?.judged ? { ...outcome, ...outcome.judged } : [],
    );
    return judged.length > 0 ? scoreOf(id, label, judged) : [];
  });
}
