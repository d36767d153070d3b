import { Link } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { Group, Row } from './components/layout.tsx';
import { usePane, useSection, useSession } from './session/hooks.ts';
import { RESULTS_SECTION } from './session/result-sheets.ts';

/** A link to each of the planner's sheets, and to each of Headroom's that holds results. */
export function SheetLinks(): ReactElement | null {
  const session = useSession();
  const [{ records }] = useSection(RESULTS_SECTION);
  const sheets = usePane((state) => state.sheets).filter(
    ({ result }) => !result || records.some((record) => record.result === result),
  );
  if (sheets.length === 0) return null;
  return (
    <Group title="Sheets">
      <Row>
        {sheets.map(({ name }) => (
          <Link key={name} onClick={() => void session.attempt(() => session.workbook.showSheet(name))}>
            {name}
          </Link>
        ))}
      </Row>
    </Group>
  );
}
