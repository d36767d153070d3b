import { Button, Link, makeStyles, tokens } from '@fluentui/react-components';
import { InfoRegular, SettingsRegular } from '@fluentui/react-icons';
import { useState, type ReactElement } from 'react';
import { METHODS } from '../../forecast/methods.ts';
import type { Method, MethodGroup } from '../../models/method.ts';
import { Hint } from '../components/layout.tsx';
import { useBusy, useChoices, useResultStatus, useSession } from '../session/hooks.ts';
import { MethodTuning } from './method-tuning.tsx';
import type { Runs } from './use-runs.ts';

const useStyles = makeStyles({
  list: { listStyle: 'none', margin: 0, padding: 0 },
  item: { display: 'flex', alignItems: 'center', gap: '4px', minHeight: '32px' },
  name: { flexGrow: 1, minWidth: 0 },
  button: { minWidth: '44px' },
  stale: {
    color: tokens.colorPaletteDarkOrangeForeground1,
    fontSize: tokens.fontSizeBase200,
    marginLeft: '6px',
  },
});

function MethodRow({ method, runs }: { method: Method; runs: Runs }): ReactElement {
  const styles = useStyles();
  const session = useSession();
  const isBusy = useBusy();
  const status = useResultStatus(method.name);
  const [{ tunings }] = useChoices();
  const [isTuning, setIsTuning] = useState(false);
  const hasSettings = method.takesOrder || Boolean(method.settings?.length);
  const { order, settings = {} } = tunings[method.id] ?? {};
  const chosen = [
    ...(order ? [`order ${order}`] : []),
    ...Object.entries(settings).map((setting) => setting.join(' ')),
  ];
  return (
    <li className={styles.item}>
      <span className={styles.name}>
        {status === 'none' ? (
          method.name
        ) : (
          <Link onClick={() => void session.attempt(() => session.results.show(method.name))}>
            {method.name}
          </Link>
        )}
        {status === 'stale' && <span className={styles.stale}>stale</span>}
        {chosen.length > 0 && <Hint>{chosen.join(', ')}</Hint>}
      </span>
      <Button
        size="small"
        appearance="subtle"
        icon={hasSettings ? <SettingsRegular /> : <InfoRegular />}
        aria-label={`${hasSettings ? 'Settings of' : 'About'} ${method.name}`}
        title={method.description}
        onClick={() => setIsTuning(true)}
      />
      <Button
        size="small"
        className={styles.button}
        aria-label={`Run ${method.name}`}
        disabledFocusable={isBusy}
        onClick={() => runs.run([method])}
      >
        Run
      </Button>
      <Button
        size="small"
        appearance="subtle"
        className={styles.button}
        aria-label={`Reset ${method.name}`}
        disabledFocusable={isBusy || status === 'none'}
        onClick={() => runs.reset(method)}
      >
        Reset
      </Button>
      {isTuning && <MethodTuning method={method} onClose={() => setIsTuning(false)} />}
    </li>
  );
}

/** The methods of some groups, each with its own Run and Reset. */
export function MethodList({ groups, runs }: { groups: MethodGroup[]; runs: Runs }): ReactElement {
  const methods = groups.flatMap((group) => METHODS.filter((method) => method.group === group));
  return (
    <ul className={useStyles().list}>
      {methods.map((method) => (
        <MethodRow key={method.id} method={method} runs={runs} />
      ))}
    </ul>
  );
}
