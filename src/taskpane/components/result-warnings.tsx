import type { ReactElement } from 'react';
import { useSection } from '../session/hooks.ts';
import { RESULTS_SECTION } from '../session/result-sheets.ts';
import { Notice } from './notice.tsx';

/** What a result's run had to say of the study, for as long as that result stands. */
export function ResultWarnings({ result }: { result: string }): ReactElement | undefined {
  const { warnings } = useSection(RESULTS_SECTION)[0].records.find((each) => each.result === result) ?? {};
  return (
    warnings && (
      <Notice intent="warning">
        {warnings.map((note) => (
          <div key={note}>{note}</div>
        ))}
      </Notice>
    )
  );
}
