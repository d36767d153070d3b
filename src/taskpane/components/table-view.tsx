import { makeStyles, mergeClasses, tokens } from '@fluentui/react-components';
import type { CSSProperties, ReactElement } from 'react';
import { formatNumber } from '../../common/text.ts';
import { formatValue } from '../../report/format.ts';
import type { Tone } from '../../report/column.ts';
import type { Table } from '../../report/report.ts';
import { TONE_STYLES } from '../../report/style.ts';
import { Hint } from './layout.tsx';

const useStyles = makeStyles({
  scroller: { overflowX: 'auto' },
  table: {
    borderCollapse: 'collapse',
    minWidth: '100%',
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
  },
  cell: {
    padding: '3px 6px',
    textAlign: 'left',
    whiteSpace: 'nowrap',
    borderBottom: `1px solid ${tokens.colorNeutralStroke3}`,
  },
  header: {
    fontWeight: tokens.fontWeightSemibold,
    whiteSpace: 'normal',
    verticalAlign: 'bottom',
    borderBottomColor: tokens.colorNeutralStroke1,
  },
  number: { textAlign: 'right', fontVariantNumeric: 'tabular-nums' },
});

export function toneStyle(tone: Tone | undefined): CSSProperties | undefined {
  return tone && { color: TONE_STYLES[tone].colour, backgroundColor: TONE_STYLES[tone].fill };
}

/** A report's table, cut to its first rows. It scrolls sideways in a narrow pane. */
export function TableView({ table, mostRows = 40 }: { table: Table; mostRows?: number }): ReactElement {
  const styles = useStyles();
  const length = table.columns[0]?.values.length ?? 0;
  const classes = table.columns.map(({ format }) =>
    mergeClasses(styles.cell, format !== 'text' && styles.number),
  );
  return (
    <div>
      <div className={styles.scroller} role="group" aria-label={table.title} tabIndex={0}>
        <table className={styles.table}>
          <thead>
            <tr>
              {table.columns.map(({ header }, i) => (
                <th key={i} scope="col" className={mergeClasses(classes[i], styles.header)}>
                  {header}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {Array.from({ length: Math.min(length, mostRows) }, (_, row) => (
              <tr key={row}>
                {table.columns.map(({ values, format, tones }, i) => (
                  <td key={i} className={classes[i]} style={toneStyle(tones?.[row])}>
                    {formatValue(values[row], format)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {length > mostRows && <Hint>{formatNumber(length - mostRows)} more rows are on the sheet.</Hint>}
    </div>
  );
}
