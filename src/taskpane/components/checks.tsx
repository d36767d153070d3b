import type { ReactElement } from 'react';
import type { Check } from '../../forecast/checks.ts';
import { Notice } from './notice.tsx';

/** The reasons to doubt a forecast or a date, each with what to do. */
export function Checks({ checks }: { checks: readonly Check[] }): ReactElement {
  return (
    <>
      {checks.map(({ id, text }) => (
        <Notice key={id} intent={id === 'adjusted' ? 'info' : 'warning'}>
          {text}
        </Notice>
      ))}
    </>
  );
}
