import {
  Button,
  Caption1,
  makeStyles,
  MessageBarActions,
  ProgressBar,
  tokens,
} from '@fluentui/react-components';
import { DismissRegular } from '@fluentui/react-icons';
import type { ReactElement } from 'react';
import { Notice } from './components/notice.tsx';
import { ReloadButton } from './components/reload-button.tsx';
import { usePane, useSession } from './session/hooks.ts';

const useStyles = makeStyles({
  bar: {
    padding: '8px 12px',
    maxHeight: '40%',
    overflowY: 'auto',
    flexShrink: 0,
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    ':empty': { display: 'none' },
  },
  loss: { ':not(:last-child)': { marginBottom: '8px' } },
  activity: {
    display: 'grid',
    gridTemplateColumns: 'minmax(0, 1fr) auto',
    alignItems: 'center',
    gap: '12px',
  },
  // A gliding bar has the pane painted sixty times a second, which takes time from the workers.
  steady: { transitionProperty: 'none' },
});

/** The running job with its Cancel, or the last job's closing message. */
export function StatusBar(): ReactElement {
  const styles = useStyles();
  const { store, tables } = useSession();
  const activity = usePane((state) => state.activity);
  const message = usePane((state) => state.message);
  const loss = usePane((state) => state.loss);
  const dismiss = (): void => store.setState({ message: undefined });
  return (
    <footer className={styles.bar}>
      {loss && (
        <div role="alert" className={styles.loss}>
          <Notice
            intent="warning"
            actions={
              <MessageBarActions>
                <Button size="small" onClick={() => void tables.acceptLoss()}>
                  Got it
                </Button>
              </MessageBarActions>
            }
          >
            {loss}
          </Notice>
        </div>
      )}
      {activity && (
        <div className={styles.activity}>
          <div>
            <Caption1>
              {activity.stage}… {activity.timeLeft}
            </Caption1>
            <ProgressBar
              aria-label={activity.stage}
              value={activity.share > 0 ? Math.min(1, activity.share) : undefined}
              thickness="large"
              bar={{ className: styles.steady }}
            />
          </div>
          <Button size="small" onClick={activity.cancel}>
            Cancel
          </Button>
        </div>
      )}
      {message && (
        <div role={message.intent === 'error' ? 'alert' : 'status'}>
          <Notice
            intent={message.intent}
            actions={
              <MessageBarActions
                containerAction={
                  <Button
                    appearance="transparent"
                    size="small"
                    icon={<DismissRegular />}
                    aria-label="Dismiss"
                    onClick={dismiss}
                  />
                }
              >
                {message.retry && (
                  <Button
                    size="small"
                    onClick={() => {
                      dismiss();
                      message.retry?.();
                    }}
                  >
                    Try again
                  </Button>
                )}
                {message.offersReload && <ReloadButton />}
              </MessageBarActions>
            }
          >
            {message.text}
          </Notice>
        </div>
      )}
    </footer>
  );
}
