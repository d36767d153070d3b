import { Button } from '@fluentui/react-components';
import { WandRegular } from '@fluentui/react-icons';
import { useState, type ReactElement } from 'react';
import { counted } from '../../common/text.ts';
import type { Proposal } from '../../hotspots/propose.ts';
import { RULES_TABLE } from '../../study/tables/hotspot-rules-table.ts';
import { FormDialog } from '../components/form-dialog.tsx';
import { Group, Hint, Row } from '../components/layout.tsx';
import { TableEditor } from '../components/table-editor.tsx';
import { useChoices, useSession, useTable } from '../session/hooks.ts';

/** Until the planner has a table of their own, the proposed rules stand in for it. */
export function RulesEditor({
  kpis,
  proposal,
}: {
  kpis: readonly string[];
  proposal?: Proposal;
}): ReactElement {
  const session = useSession();
  const [choices, update] = useChoices();
  const { exists, rows } = useTable(RULES_TABLE);
  const [isAsking, setIsAsking] = useState(false);

  async function adopt({ rules, hotAbove }: Proposal): Promise<void> {
    setIsAsking(false);
    if (await session.attempt(() => session.tables.update(RULES_TABLE, () => rules))) update({ hotAbove });
  }

  return (
    <Group title="Rules">
      <TableEditor
        table={RULES_TABLE}
        noun="rule"
        defaults={proposal?.rules}
        // The proposed threshold goes with the proposed rules.
        onAdopt={() => update({ hotAbove: choices.hotAbove ?? proposal?.hotAbove })}
        choicesFor={(key) => (key === 'kpi' ? kpis : undefined)}
      />
      {proposal && !exists && (
        <Hint>
          These are proposed from the data: each marks the worst fifth of its KPI. Edit them to your own
          limits.
        </Hint>
      )}
      {proposal && exists && (
        <Row>
          <Button
            size="small"
            icon={<WandRegular />}
            onClick={() => (rows.length > 0 ? setIsAsking(true) : void adopt(proposal))}
          >
            Propose rules
          </Button>
        </Row>
      )}
      {proposal && isAsking && (
        <FormDialog
          title="Replace your rules?"
          confirm="Replace"
          onConfirm={() => void adopt(proposal)}
          onClose={() => setIsAsking(false)}
        >
          {`${counted(proposal.rules.length, 'rule')} proposed from the data will replace your ${counted(rows.length, 'rule')}.`}
        </FormDialog>
      )}
    </Group>
  );
}
