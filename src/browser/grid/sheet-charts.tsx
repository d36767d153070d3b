import { FluentProvider, webLightTheme } from '@fluentui/react-components';
import { useMemo, type ReactElement } from 'react';
import type { ColumnRange, PlacedChart } from '../../report/placed.ts';
import type { Column } from '../../report/column.ts';
import type { Chart } from '../../report/report.ts';
import { ChartView } from '../../taskpane/components/chart-view.tsx';
import type { ResultSheet, SheetContent } from '../../workbook/sheet-content.ts';
import { boxOf } from './grid.tsx';
import { blockAt, type SheetView } from './sheet-view.ts';

/** Of a chart's box, taken by its padding, title and legend. */
const FRAME_PIXELS = 60;

function columnOf(range: ColumnRange, header: string, sheets: readonly SheetContent[]): Column | undefined {
  const sheet = sheets.find((each): each is ResultSheet => each.result === range.sheet);
  const block = sheet && blockAt(sheet.placed.blocks, range.row, range.column);
  if (!block) return undefined;
  const { values, format } = block.columns[range.column - block.column];
  const first = range.row - block.row;
  return {
    header,
    format,
    values: Array.from({ length: range.length }, (_, i) => values[first + i] ?? null),
  };
}

/** Undefined if the cells that it draws are gone. */
function chartOf(placed: PlacedChart, sheets: readonly SheetContent[]): Chart | undefined {
  const x = columnOf(placed.x, placed.xAxis.title, sheets);
  const series = placed.series.flatMap(({ name, role, values }) => {
    const column = columnOf(values, name, sheets);
    return column ? [{ column, role }] : [];
  });
  if (!x || series.length === 0) return undefined;
  return { kind: 'chart', type: placed.type, title: placed.title, x, series, yTitle: placed.yAxis.title };
}

interface SheetChartsProps {
  charts: readonly PlacedChart[];
  sheets: readonly SheetContent[];
  view: SheetView;
}

export default function SheetCharts({ charts, sheets, view }: SheetChartsProps): ReactElement {
  const drawn = useMemo(() => charts.map((placed) => chartOf(placed, sheets)), [charts, sheets]);
  return (
    <FluentProvider theme={webLightTheme}>
      {charts.map(
        (placed, i) =>
          drawn[i] && (
            <div
              key={i}
              className="grid-chart"
              style={{ ...boxOf(view, placed), width: placed.width, height: placed.height }}
            >
              <ChartView chart={drawn[i]} height={placed.height - FRAME_PIXELS} />
            </div>
          ),
      )}
    </FluentProvider>
  );
}
