import { useVirtualizer } from '@tanstack/react-virtual';
import {
  useEffect,
  useLayoutEffect,
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
  type ReactNode,
  type RefObject,
} from 'react';
import { columnLetters } from '../../import/cells.ts';
import { ROW_PIXELS } from '../../report/placed.ts';
import { cellId, GridRow } from './grid-row.tsx';
import { boundsOf, selectAll, type Position, type Selection } from './selection.ts';
import type { SheetView } from './sheet-view.ts';
import './grid.css';

const NUMBERS_PIXELS = 56;

/** The place of a cell on the sheet's surface, in pixels. */
export function boxOf(
  view: SheetView,
  { row, column }: Position,
): { top: number; left: number; width: number } {
  let left = NUMBERS_PIXELS;
  for (let before = 0; before < column; before++) left += view.columnWidth(before);
  return { top: (row + 1) * ROW_PIXELS, left, width: view.columnWidth(column) };
}

interface GridProps {
  ref: RefObject<HTMLDivElement | null>;
  scroller: HTMLElement | null;
  label: string;
  view: SheetView;
  readOnly: boolean;
  selection: Selection;
  onSelect(selection: Selection): void;
  onKeyDown(event: KeyboardEvent): void;
  onDoubleClick(): void;
  /** Charts and the editor, which lie over the cells. */
  children: ReactNode;
}

/** What a click on a cell, a row's number, a column's letter or the corner selects. */
function selectionUnder({ target }: MouseEvent, view: SheetView): Selection | undefined {
  const element = (target as HTMLElement).closest<HTMLElement>('.grid-cell, .grid-heading');
  if (!element) return undefined;
  const { row, column } = element.dataset;
  const { end } = selectAll(view);
  return {
    active: { row: Number(row ?? 0), column: Number(column ?? 0) },
    end: { row: Number(row ?? end.row), column: Number(column ?? end.column) },
  };
}

/** Draws only the cells that are in view. */
export function Grid({
  ref,
  scroller,
  label,
  view,
  readOnly,
  selection,
  onSelect,
  ...rest
}: GridProps): ReactElement {
  const { size, frozenRows } = view;
  const headPixels = (frozenRows + 1) * ROW_PIXELS;
  const rows = useVirtualizer({
    count: size.rows - frozenRows,
    getScrollElement: () => scroller,
    estimateSize: () => ROW_PIXELS,
    paddingStart: headPixels,
    scrollPaddingStart: headPixels,
    overscan: 4,
  });
  const columns = useVirtualizer({
    horizontal: true,
    count: size.columns,
    getScrollElement: () => scroller,
    estimateSize: view.columnWidth,
    paddingStart: NUMBERS_PIXELS,
    scrollPaddingStart: NUMBERS_PIXELS,
    overscan: 3,
  });
  const { reveal } = selection;
  useLayoutEffect(() => columns.measure(), [columns, view]);
  useEffect(() => {
    if (!reveal || !scroller) return;
    if (reveal.row >= frozenRows) rows.scrollToIndex(reveal.row - frozenRows);
    else rows.scrollToOffset(0);
    columns.scrollToIndex(reveal.column, { align: reveal.align });
  }, [reveal, scroller, rows, columns, frozenRows]);

  function onMouse(event: MouseEvent): void {
    const under = event.buttons === 1 && selectionUnder(event, view);
    if (!under) return;
    const extend = event.shiftKey || event.type === 'mouseover';
    onSelect(extend ? { active: selection.active, end: under.end } : under);
  }

  const shownColumns = columns.getVirtualItems();
  const shownRows = rows.getVirtualItems();
  const { top, left, bottom, right } = boundsOf(selection);
  const { active } = selection;
  const drawRow = (row: number): ReactElement => {
    const isSelected = row >= top && row <= bottom;
    return (
      <GridRow
        key={row}
        view={view}
        row={row}
        top={(row + 1) * ROW_PIXELS}
        columns={shownColumns}
        firstSelected={isSelected ? left : -1}
        lastSelected={isSelected ? right : -1}
        activeColumn={row === active.row ? active.column : -1}
      />
    );
  };
  const isActiveDrawn =
    shownColumns.some(({ index }) => index === active.column) &&
    (active.row < frozenRows || shownRows.some(({ index }) => index + frozenRows === active.row));

  return (
    <div
      className="grid-surface"
      style={{ width: columns.getTotalSize(), height: (size.rows + 1) * ROW_PIXELS }}
    >
      <div
        ref={ref}
        role="grid"
        tabIndex={0}
        className={readOnly ? 'grid' : 'grid grid-lined'}
        aria-label={label}
        aria-readonly={readOnly}
        aria-multiselectable
        aria-rowcount={size.rows + 1}
        aria-colcount={size.columns + 1}
        aria-activedescendant={isActiveDrawn ? cellId(active) : undefined}
        onKeyDown={rest.onKeyDown}
        onDoubleClick={rest.onDoubleClick}
        onMouseDown={onMouse}
        onMouseOver={onMouse}
      >
        <div
          role="rowgroup"
          className="grid-head"
          style={{ height: headPixels }}
          data-frozen={frozenRows > 0}
        >
          <div role="row" aria-rowindex={1} className="grid-row">
            <div role="columnheader" aria-colindex={1} className="grid-heading grid-number">
              <span className="grid-unseen">Row</span>
            </div>
            {shownColumns.map(({ index, start, size: width }) => (
              <div
                key={index}
                role="columnheader"
                aria-colindex={index + 2}
                className="grid-heading"
                style={{ left: start, width }}
                data-column={index}
                data-selected={index >= left && index <= right}
              >
                {columnLetters(index)}
              </div>
            ))}
          </div>
          {Array.from({ length: frozenRows }, (_, row) => drawRow(row))}
        </div>
        <div role="rowgroup">{shownRows.map(({ index }) => drawRow(index + frozenRows))}</div>
      </div>
      {rest.children}
    </div>
  );
}
