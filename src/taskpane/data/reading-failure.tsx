import { Button, MessageBarActions } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import type { HeadroomError } from '../../common/errors.ts';
import type { ReadOptions } from '../../import/options.ts';
import { Notice } from '../components/notice.tsx';
import { ReloadButton } from '../components/reload-button.tsx';
import { useChoices, useSession } from '../session/hooks.ts';
import { isCrash } from '../session/state.ts';
import { openDataSheet } from './data-actions.ts';

/** The answers to the reader's questions, by the code of its error. */
const ANSWERS = new Map<string | undefined, [label: string, answer: ReadOptions][]>([
  [
    'date-order',
    [
      ['Day first', { dateOrder: 'dmy' }],
      ['Month first', { dateOrder: 'mdy' }],
    ],
  ],
  [
    'decimal',
    [
      ['Decimal point', { decimal: 'point' }],
      ['Decimal comma', { decimal: 'comma' }],
    ],
  ],
]);

/** Why the data could not be read, as a question where an answer would mend it. */
export function ReadingFailure({ error }: { error: HeadroomError }): ReactElement {
  const session = useSession();
  const [, correct] = useChoices();
  if (error.code === 'empty') {
    const open = (
      <Button size="small" onClick={() => void session.attempt(() => openDataSheet(session))}>
        Open the Data sheet
      </Button>
    );
    return (
      <Notice intent="info" actions={<MessageBarActions>{open}</MessageBarActions>}>
        {error.message} If the export is on another sheet, tick it under Sheets to read.
      </Notice>
    );
  }
  const answers = ANSWERS.get(error.code);
  const buttons = answers?.map(([label, answer]) => (
    <Button key={label} size="small" onClick={() => correct(answer)}>
      {label}
    </Button>
  )) ?? (
    <Button size="small" onClick={() => void session.data.refresh()}>
      Read again
    </Button>
  );
  const isCancelled = error.kind === 'cancelled';
  return (
    <div role="alert">
      <Notice
        intent={isCancelled ? 'info' : answers ? 'warning' : 'error'}
        actions={
          <MessageBarActions>
            {buttons}
            {isCrash(error) && <ReloadButton />}
          </MessageBarActions>
        }
      >
        {isCancelled ? 'Reading was cancelled.' : error.message}
      </Notice>
    </div>
  );
}
