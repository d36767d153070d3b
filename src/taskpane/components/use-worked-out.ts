import { useEffect, useState } from 'react';
import { messageOf } from '../../common/errors.ts';
import { useSession } from '../session/hooks.ts';
import { createPaneJob, type PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';

/**
 * Works out quietly what a sheet does not hold; `work` must write nothing, and keep its identity between renders.
 * Gives its outcome, or the text of its failure. Once `work` is withdrawn, the last outcome stays.
 */
export function useWorkedOut<Outcome extends object>(
  work: ((session: Session, job: PaneJob) => Promise<Outcome | string>) | undefined,
): Outcome | string | undefined {
  const session = useSession();
  const [outcome, setOutcome] = useState<Outcome | string>();
  useEffect(() => {
    const stopping = new AbortController();
    void work?.(session, createPaneJob(session, { pool: session.pool, signal: stopping.signal }))
      .catch(messageOf)
      .then((result) => stopping.signal.aborted || setOutcome(result));
    return () => stopping.abort();
  }, [session, work]);
  return outcome;
}
