import { makeStyles, tokens } from '@fluentui/react-components';
import { Fragment, type ReactElement } from 'react';
import { describeReading, type ReadNote, type ReadResult } from '../../import/summary.ts';
import { Group } from '../components/layout.tsx';

const useStyles = makeStyles({
  facts: {
    display: 'grid',
    gridTemplateColumns: 'fit-content(40%) minmax(0, 1fr)',
    gap: '4px 12px',
    margin: 0,
  },
  label: { color: tokens.colorNeutralForeground3, overflowWrap: 'anywhere' },
  fact: { margin: 0, overflowWrap: 'anywhere' },
  notes: {
    display: 'grid',
    gap: '6px',
    margin: 0,
    paddingLeft: '16px',
    overflowWrap: 'anywhere',
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
  },
});

export function Understood({ read }: { read: ReadResult }): ReactElement {
  const styles = useStyles();
  return (
    <Group title="What was read">
      <dl className={styles.facts}>
        {describeReading(read).map(([label, text]) => (
          <Fragment key={label}>
            <dt className={styles.label}>{label}</dt>
            <dd className={styles.fact}>{text}</dd>
          </Fragment>
        ))}
      </dl>
    </Group>
  );
}

export function NoteList({ notes }: { notes: readonly ReadNote[] }): ReactElement {
  return (
    <ul className={useStyles().notes}>
      {notes.map(({ text }) => (
        <li key={text}>{text}</li>
      ))}
    </ul>
  );
}
