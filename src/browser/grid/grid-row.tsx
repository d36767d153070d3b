import type { VirtualItem } from '@tanstack/react-virtual';
import { memo, type CSSProperties, type ReactElement } from 'react';
import { shownText } from '../../workbook/shown-text.ts';
import type { Position } from './selection.ts';
import type { SheetView, ShownCell } from './sheet-view.ts';

/** A little under the true 4/3, so that a title fits the one height that all rows have. */
const PIXELS_PER_POINT = 1.2;
const MOST_RUN_ON_COLUMNS = 24;

export function cellId({ row, column }: Position): string {
  return `cell-${row}-${column}`;
}

function looksOf({ style, alignRight, indent }: ShownCell): CSSProperties {
  return {
    color: style?.colour,
    fontWeight: style?.bold ? 600 : undefined,
    fontSize: style?.size && style.size * PIXELS_PER_POINT,
    textIndent: indent ? 8 : undefined,
    textAlign: alignRight ? 'right' : undefined,
  };
}

/** As in Excel, text runs on over the empty cells to its right. */
function runOnWidth(view: SheetView, row: number, { index, size }: VirtualItem): number {
  let width = size;
  for (
    let next = index + 1;
    next <= index + MOST_RUN_ON_COLUMNS && (view.at(row, next)?.cell ?? null) === null;
    next++
  ) {
    width += view.columnWidth(next);
  }
  return width;
}

interface GridRowProps {
  view: SheetView;
  row: number;
  top: number;
  columns: VirtualItem[];
  /** The columns that are selected in this row; -1 for none. */
  firstSelected: number;
  lastSelected: number;
  activeColumn: number;
}

export const GridRow = memo(function GridRow(props: GridRowProps): ReactElement {
  const { view, row, top, columns, firstSelected, lastSelected, activeColumn } = props;
  return (
    <div role="row" aria-rowindex={row + 2} className="grid-row" style={{ top }}>
      <div
        role="rowheader"
        aria-colindex={1}
        className="grid-heading grid-number"
        data-row={row}
        data-selected={firstSelected >= 0}
      >
        {row + 1}
      </div>
      {columns.map((item) => {
        const column = item.index;
        const shown = view.at(row, column);
        const runsOn = typeof shown?.cell === 'string' && !shown.alignRight;
        const width = runsOn ? runOnWidth(view, row, item) : item.size;
        return (
          <div
            key={column}
            id={cellId({ row, column })}
            role="gridcell"
            aria-colindex={column + 2}
            aria-selected={column >= firstSelected && column <= lastSelected}
            className="grid-cell"
            data-active={column === activeColumn}
            data-filled={shown?.style?.fill !== undefined}
            style={{ left: item.start, width: item.size, background: shown?.style?.fill }}
            data-row={row}
            data-column={column}
          >
            {shown && (
              <span style={{ ...looksOf(shown), minWidth: item.size, maxWidth: width }}>
                {shownText(shown.cell, shown.numberFormat)}
              </span>
            )}
          </div>
        );
      })}
    </div>
  );
});
