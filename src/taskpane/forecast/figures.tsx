import { makeStyles, tokens } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { formatValue } from '../../report/format.ts';

const useStyles = makeStyles({
  figures: { display: 'flex', justifyContent: 'space-between', gap: '8px', margin: 0 },
  name: { fontSize: tokens.fontSizeBase200, color: tokens.colorNeutralForeground3 },
  value: { margin: 0, fontWeight: tokens.fontWeightSemibold },
});

/** How well a method fits one series. Without `aic`, that figure is left out. */
export function Figures(props: Partial<Record<'mape' | 'aic' | 'heldOutWape', number>>): ReactElement {
  const { mape = null, aic, heldOutWape = null } = props;
  const styles = useStyles();
  const figures = [
    ['MAPE', formatValue(mape, 'percent')],
    ...(aic === undefined ? [] : [['AIC', formatValue(aic, 'integer')]]),
    ['Held-out WAPE', formatValue(heldOutWape, 'percent')],
  ];
  return (
    <dl className={styles.figures}>
      {figures.map(([name, value]) => (
        <div key={name}>
          <dt className={styles.name}>{name}</dt>
          <dd className={styles.value}>{value || 'none'}</dd>
        </div>
      ))}
    </dl>
  );
}
