import { makeStyles, tokens, useThemeClassName } from '@fluentui/react-components';
import { useEffect, useMemo, useRef, useState, type CSSProperties, type ReactElement } from 'react';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { formatValue } from '../../report/format.ts';
import type { Chart } from '../../report/report.ts';
import { seriesStyles } from '../../report/style.ts';
import { bandFill, bandPartners, drawnRows, plotData, plotOptions } from './plot-options.ts';

const useStyles = makeStyles({
  figure: {
    margin: 0,
    minWidth: 0,
    position: 'relative',
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
  },
  title: { fontWeight: tokens.fontWeightSemibold, overflowWrap: 'anywhere' },
  plot: { overflow: 'hidden', color: tokens.colorNeutralForeground2 },
  legend: { display: 'flex', flexWrap: 'wrap', columnGap: '10px', color: tokens.colorNeutralForeground2 },
  swatch: { display: 'inline-block', width: '14px', marginRight: '4px', verticalAlign: 'middle' },
  readout: {
    position: 'absolute',
    top: '24px',
    padding: '4px 6px',
    whiteSpace: 'pre',
    pointerEvents: 'none',
    backgroundColor: tokens.colorNeutralBackground1,
    borderRadius: tokens.borderRadiusMedium,
    boxShadow: tokens.shadow4,
  },
});

function legendOf(chart: Chart): { name: string; swatch: CSSProperties }[] {
  const partners = bandPartners(chart);
  const styles = seriesStyles(chart.series.map(({ role }) => role));
  return chart.series.flatMap(({ name, column, role }, i): ReturnType<typeof legendOf> => {
    const { colour, line } = styles[i];
    const partner = partners[i];
    const own = name ?? column.header;
    if (partner === undefined) {
      const swatch =
        line === 'none'
          ? { width: 6, height: 6, borderRadius: 3, background: colour }
          : { borderTop: `2px ${line} ${colour}` };
      return [{ name: own, swatch }];
    }
    const level = /\d+%/.exec(own)?.[0];
    return partner < i
      ? []
      : [
          {
            name: level ? `${level} range` : 'Limits',
            swatch: { height: 9, background: bandFill(role, colour) },
          },
        ];
  });
}

function readoutOf({ x, series }: Chart, row: number): string {
  const values = series.map(({ name, column }) => [
    name ?? column.header,
    formatValue(column.values[row], column.format),
  ]);
  return [
    formatValue(x.values[row], x.format),
    ...values.filter(([, text]) => text).map((pair) => pair.join(': ')),
  ].join('\n');
}

/** Draws a report's chart. Dragging zooms, and a double click zooms out. Keep `chart` stable between renders. */
export function ChartView({ chart, height = 190 }: { chart: Chart; height?: number }): ReactElement {
  const styles = useStyles();
  const theme = useThemeClassName();
  const holder = useRef<HTMLDivElement>(null);
  const [pointer, setPointer] = useState<{ row: number; isLeft: boolean }>();
  const legend = useMemo(() => legendOf(chart), [chart]);

  useEffect(() => {
    const element = holder.current!;
    const rows = drawnRows(chart);
    const follow = ({ cursor: { idx, left = 0 } }: uPlot): void =>
      setPointer(
        typeof idx === 'number' ? { row: rows[idx], isLeft: left < element.clientWidth / 2.5 } : undefined,
      );
    const size = (): { width: number; height: number } => ({ width: element.clientWidth || 280, height });
    const options = {
      ...plotOptions(chart, rows, getComputedStyle(element).color),
      ...size(),
      hooks: { setCursor: [follow] },
    };
    const plot = new uPlot(options, plotData(chart, rows), element);
    const resizing = new ResizeObserver(() => plot.setSize(size()));
    resizing.observe(element);
    return () => {
      resizing.disconnect();
      plot.destroy();
    };
  }, [chart, height, theme]);

  return (
    <figure className={styles.figure}>
      <figcaption className={styles.title}>{chart.title}</figcaption>
      <div
        ref={holder}
        className={styles.plot}
        style={{ height }}
        role="img"
        aria-label={`Chart of ${legend.map(({ name }) => name).join(', ')}`}
      />
      <div className={styles.legend}>
        {legend.map(({ name, swatch }, i) => (
          <span key={i}>
            <span className={styles.swatch} style={swatch} />
            {name}
          </span>
        ))}
      </div>
      {pointer && (
        <div className={styles.readout} style={pointer.isLeft ? { right: 0 } : { left: 40 }}>
          {readoutOf(chart, pointer.row)}
        </div>
      )}
    </figure>
  );
}
