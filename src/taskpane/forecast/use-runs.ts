import { useEffect, useRef, useState } from 'react';
import { METHODS } from '../../forecast/methods.ts';
import type { Method } from '../../models/method.ts';
import { MOST_DETAILED_SERIES } from '../../report/forecast/method-sheet.ts';
import { FITTING, FORECAST } from '../../study/settings/fitting.ts';
import { KNOWLEDGE } from '../../study/settings/knowledge.ts';
import { KPIS } from '../../study/settings/kpis.ts';
import { pick, type StudyPart } from '../../study/study.ts';
import { usePane, useSession } from '../session/hooks.ts';
import type { PaneState } from '../session/state.ts';
import { shownStudy } from '../session/workbook-study.ts';
import { resetAllMethods, resetMethod } from './method-results.ts';
import { rewriteRuns, runMethods, type PaneRun } from './run-methods.ts';

/** Long enough that a click on Run, which also ends an edit, comes first. */
const REWRITE_DELAY_MS = 600;

interface HeldRun {
  run: PaneRun;
  basis: string;
}

export interface Runs {
  /** The methods run since the pane opened, the latest last. */
  held: PaneRun[];
  /** Without `methods`, each KPI takes its own. */
  run(methods?: readonly Method[]): void;
  reset(method: Method): void;
  resetAll(): void;
}

/** What a fit depends on in the workbook. While it stands, a fit can be adjusted without being made again. */
function basisOf({ data, sections, settingsSheet }: PaneState, { forecasts, source }: PaneRun): string {
  // The rows for the parts of a computed KPI are worked into its forecast.
  const computed = forecasts
    .map(({ result }) => result.kpi)
    .filter((kpi) => !source.datasets.some(({ kpis }) => kpis.includes(kpi)));
  const isForParts = ({ kpi }: { kpi?: string }): boolean =>
    computed.length > 0 && kpi !== undefined && !computed.includes(kpi);
  const study = shownStudy((sections.study ?? {}) as StudyPart, settingsSheet);
  const { adjustments, limits, ...others } = pick(study, {
    ...KNOWLEDGE,
    ...FITTING,
    ...FORECAST,
    limits: true,
  });
  const forParts = [...adjustments, ...limits].filter(isForParts);
  return JSON.stringify([
    data.status === 'ready' && data.fingerprint,
    others,
    computed.length > 0 && { ...pick(study, KPIS), limits: undefined },
    forParts,
  ]);
}

/**
 * Rewrites the sheets of small runs when their adjustments or capacities are changed in the pane. Not after an
 * edit on a sheet: a write would take away the planner's Undo.
 */
function useSheetsFollow(held: HeldRun[], replace: (run: PaneRun) => void): void {
  const session = useSession();
  const isBusy = usePane(({ activity }) => activity !== undefined);
  const stale = usePane((state) => state.stale);
  const settingsSheet = usePane((state) => state.settingsSheet);
  const isFromPane = usePane(({ paneEdit }) => paneEdit === settingsSheet);
  // In another tab, the rewrite would get in the way of that tab's own run.
  const isShown = usePane(({ tab }) => tab === 'forecast');
  const tried = useRef<unknown>(undefined);
  useEffect(() => {
    const stands = ({ run, basis }: HeldRun): boolean => basis === basisOf(session.store.getState(), run);
    const behind = held
      .filter(({ run }) => stale.includes(run.name))
      .filter((each) => each.run.forecasts.length <= MOST_DETAILED_SERIES && stands(each));
    if (!isShown || !isFromPane || isBusy || behind.length === 0 || tried.current === settingsSheet) return;
    const timer = setTimeout(() => {
      // Once for each edit, so that a protected sheet is not tried for ever.
      tried.current = settingsSheet;
      void session.run(
        'Updating the sheets',
        async (job) => {
          await job.data();
          if (behind.every(stands))
            await rewriteRuns(
              session,
              job,
              behind.map(({ run }) => run),
              replace,
            );
        },
        { followsEdit: true },
      );
    }, REWRITE_DELAY_MS);
    return () => clearTimeout(timer);
  });
}

export function useRuns(): Runs {
  const session = useSession();
  const [held, setHeld] = useState<HeldRun[]>([]);
  const without = (runs: HeldRun[], name: string): HeldRun[] => runs.filter(({ run }) => run.name !== name);
  useSheetsFollow(held, (run) =>
    setHeld((runs) => runs.map((each) => (each.run.name === run.name ? { ...each, run } : each))),
  );

  return {
    held: held.map(({ run }) => run),
    run: (methods) =>
      void session.run('Starting', async (job) => {
        await job.data();
        const state = session.store.getState();
        return runMethods(session, job, methods, (run, isWhole) =>
          setHeld((runs) => [...without(runs, run.name), { run, basis: isWhole ? basisOf(state, run) : '' }]),
        );
      }),
    reset: ({ name }) =>
      session.reset(async () => {
        await resetMethod(session, name);
        setHeld((runs) => without(runs, name));
        return `${name} is reset.`;
      }),
    resetAll: () =>
      session.reset(async () => {
        await resetAllMethods(
          session,
          METHODS.map(({ name }) => name),
        );
        setHeld([]);
        return 'All methods are reset.';
      }),
  };
}
