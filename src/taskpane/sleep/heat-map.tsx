import { makeStyles, tokens } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { formatValue } from '../../report/format.ts';
import { hourLabel, weekdayOf, type MapRow } from '../../report/sleep-maps.ts';
import { HOUR, formatTime } from '../../series/time.ts';
import { Hint } from '../components/layout.tsx';
import { toneStyle } from '../components/table-view.tsx';

const LABELLED_HOURS = [0, 6, 12, 18];

const useStyles = makeStyles({
  table: {
    width: '100%',
    tableLayout: 'fixed',
    borderSpacing: '1px',
    fontSize: tokens.fontSizeBase100,
    lineHeight: '14px',
  },
  days: { width: '40px' },
  label: {
    padding: 0,
    textAlign: 'left',
    whiteSpace: 'nowrap',
    fontWeight: tokens.fontWeightRegular,
    color: tokens.colorNeutralForeground2,
  },
  square: { padding: 0, textAlign: 'center' },
});

interface HeatMapProps {
  label: string;
  /** What the colours mean. */
  legend: string;
  rows: MapRow[];
}

/** Days down and hours across, narrow enough for the pane. Each square's value is its tooltip. */
export function HeatMap({ label, legend, rows }: HeatMapProps): ReactElement {
  const styles = useStyles();
  return (
    <div>
      <table className={styles.table} aria-label={label}>
        <thead>
          <tr>
            <td className={styles.days} />
            {LABELLED_HOURS.map((hour) => (
              <th key={hour} scope="col" colSpan={24 / LABELLED_HOURS.length} className={styles.label}>
                {hourLabel(hour)}:00
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ day, squares }) => (
            <tr key={day}>
              <th
                scope="row"
                className={styles.label}
              >{`${weekdayOf(day)} ${new Date(day).getUTCDate()}`}</th>
              {squares.map((square, hour) =>
                square ? (
                  <td
                    key={hour}
                    className={styles.square}
                    style={toneStyle(square.tone ?? 'muted')}
                    title={`${formatTime(day + hour * HOUR, true)}: ${formatValue(square.value, 'number')}`}
                  >
                    {square.value === 'off' && 'z'}
                  </td>
                ) : (
                  <td key={hour} />
                ),
              )}
            </tr>
          ))}
        </tbody>
      </table>
      <Hint>{legend}</Hint>
    </div>
  );
}
