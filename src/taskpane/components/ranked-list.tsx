import { Button, makeStyles, mergeClasses, tokens } from '@fluentui/react-components';
import { useEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { formatNumber } from '../../common/text.ts';
import type { Tone } from '../../report/column.ts';
import { usePane, useSession } from '../session/hooks.ts';
import { Hint } from './layout.tsx';
import { toneStyle } from './table-view.tsx';

const FIRST_ROWS = 10;
const MORE_ROWS = 40;

const useStyles = makeStyles({
  list: { listStyle: 'none', margin: 0, padding: 0 },
  item: { borderBottom: `1px solid ${tokens.colorNeutralStroke3}` },
  button: {
    display: 'block',
    width: '100%',
    padding: '6px',
    textAlign: 'left',
    fontWeight: tokens.fontWeightRegular,
  },
  chosen: { backgroundColor: tokens.colorSubtleBackgroundSelected },
  top: { display: 'flex', justifyContent: 'space-between', alignItems: 'start', gap: '8px' },
  title: { fontWeight: tokens.fontWeightSemibold, overflowWrap: 'anywhere' },
  status: {
    flexShrink: 0,
    padding: '0 6px',
    borderRadius: tokens.borderRadiusMedium,
    fontSize: tokens.fontSizeBase200,
  },
  details: { padding: '8px 0' },
});

export interface RankedRow {
  /** Default: the row's place in the list. */
  rank?: number;
  title: string;
  detail?: string;
  /** A few words or a figure, at the right. */
  status: string;
  tone?: Tone;
}

interface RankedListProps<Item> {
  label: string;
  items: readonly Item[];
  rowOf(item: Item): RankedRow;
  chosen: Item | undefined;
  onChoose(item: Item): void;
  /** Shown under the chosen row. */
  children?: ReactNode;
}

/** The top of a ranking of any length. */
export function RankedList<Item>({
  label,
  items,
  rowOf,
  chosen,
  onChoose,
  children,
}: RankedListProps<Item>): ReactElement {
  const styles = useStyles();
  const [shown, setShown] = useState(FIRST_ROWS);
  const { store } = useSession();
  const selectedRow = usePane((state) => state.selectedRow);
  const chosenItem = useRef<HTMLLIElement>(null);
  useEffect(() => void (selectedRow && chosenItem.current?.scrollIntoView()), [selectedRow]);
  // A row that was selected on the sheet shows, however far down it is.
  const place = chosen === undefined ? -1 : items.indexOf(chosen);
  const places = [...items.slice(0, shown).keys(), ...(place >= shown ? [place] : [])];
  return (
    <div>
      <ol className={styles.list} aria-label={label}>
        {places.map((index) => {
          const item = items[index];
          const { rank = index + 1, title, detail, status, tone } = rowOf(item);
          const isChosen = item === chosen;
          return (
            <li key={index} ref={isChosen ? chosenItem : undefined} className={styles.item}>
              <Button
                appearance="subtle"
                className={mergeClasses(styles.button, isChosen && styles.chosen)}
                aria-current={isChosen}
                onClick={() => {
                  store.setState({ selectedRow: undefined });
                  onChoose(item);
                }}
              >
                <span className={styles.top}>
                  <span className={styles.title}>{`${rank}. ${title}`}</span>
                  <span className={styles.status} style={toneStyle(tone)}>
                    {status}
                  </span>
                </span>
                {detail && <Hint>{detail}</Hint>}
              </Button>
              {isChosen && children && <div className={styles.details}>{children}</div>}
            </li>
          );
        })}
      </ol>
      {items.length > shown && (
        <Button size="small" appearance="transparent" onClick={() => setShown(shown + MORE_ROWS)}>
          Show more of {formatNumber(items.length)}
        </Button>
      )}
    </div>
  );
}
