import { useEffect, useState } from 'react';
import { messageOf } from '../../common/errors.ts';
import type { Proposal } from '../../hotspots/propose.ts';
import { proposeHotspotRules } from '../../jobs/hotspot-job.ts';
import type { Dataset } from '../../series/dataset.ts';
import { useSession } from '../session/hooks.ts';

interface Proposing {
  proposal?: Proposal;
  /** Why this data cannot be ranked. */
  problem?: string;
}

/** Starting rules for the data, worked out in the background whenever it changes. */
export function useProposal(dataset: Dataset): Proposing {
  const { pool } = useSession();
  const [outcome, setOutcome] = useState<Proposing & { dataset: Dataset }>();
  useEffect(() => {
    let isCurrent = true;
    const settle = (settled: Proposing): void => void (isCurrent && setOutcome({ ...settled, dataset }));
    proposeHotspotRules(dataset, { pool }).then(
      (proposal) => settle({ proposal }),
      (error) => settle({ problem: messageOf(error) }),
    );
    return () => void (isCurrent = false);
  }, [dataset, pool]);
  return outcome?.dataset === dataset ? outcome : {};
}
