import { makeStyles, MessageBar, MessageBarBody, type MessageBarIntent } from '@fluentui/react-components';
import type { ReactElement, ReactNode } from 'react';

const useStyles = makeStyles({ body: { overflowWrap: 'anywhere', minWidth: 0, paddingBottom: '2px' } });

interface NoticeProps {
  intent: MessageBarIntent;
  children: ReactNode;
  /** A `MessageBarActions`. */
  actions?: ReactNode;
}

export function Notice({ intent, children, actions }: NoticeProps): ReactElement {
  return (
    <MessageBar intent={intent} layout="multiline">
      <MessageBarBody className={useStyles().body}>{children}</MessageBarBody>
      {actions}
    </MessageBar>
  );
}
