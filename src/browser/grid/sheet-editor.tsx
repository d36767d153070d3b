import {
  lazy,
  Suspense,
  useEffect,
  useEffectEvent,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactElement,
} from 'react';
import { cellAddress, type Cell } from '../../import/cells.ts';
import { typedCell } from '../../import/typed-columns.ts';
import type { Area } from '../../workbook/area.ts';
import type { SheetContent } from '../../workbook/sheet-content.ts';
import type { InputCells } from '../../workbook/workbook.ts';
import { CellEditor } from './cell-editor.tsx';
import { copiedText } from './clipboard.ts';
import type { EditHistory } from './edit-history.ts';
import { boxOf, Grid } from './grid.tsx';
import { isInPane } from './pane-focus.ts';
import { boundsOf, moved, ORIGIN, selectAll, selectOne, type Position, type Selection } from './selection.ts';
import { fullText, viewOf } from './sheet-view.ts';

const SheetCharts = lazy(() => import('./sheet-charts.tsx'));

interface SheetEditorProps {
  sheet: SheetContent;
  /** A chart may draw on any of them. */
  sheets: readonly SheetContent[];
  history: EditHistory;
  /** Selected whenever it is given anew. */
  shown?: Area;
  onSelect(area: Area): void;
  /** Told as an entry starts, and of each change to it. */
  onEntry(at: Position, text: string): void;
  onEntryEnd(isWritten: boolean): void;
  onWrite(cells: InputCells): void;
  onPaste(text: string, at: Position): void;
  /** Told when the planner tries to change one of Headroom's sheets. */
  onRefuse(): void;
}

/** One sheet, with its selection, keys and clipboard. */
export function SheetEditor({
  sheet,
  sheets,
  history,
  shown,
  onSelect,
  onEntry,
  onEntryEnd,
  onWrite,
  onPaste,
  onRefuse,
}: SheetEditorProps): ReactElement {
  const view = useMemo(() => viewOf(sheet), [sheet]);
  const grid = useRef<HTMLDivElement>(null);
  const [scroller, setScroller] = useState<HTMLElement | null>(null);
  const [selection, setSelection] = useState<Selection>({ active: ORIGIN, end: ORIGIN });
  const [edit, setEdit] = useState<{ at: Position; initial: string }>();
  const [lastShown, setLastShown] = useState<Area>();
  if (shown && shown !== lastShown) {
    const { row, column, height, width } = shown;
    setLastShown(shown);
    const end = { row: row + height - 1, column: column + width - 1 };
    setSelection({ active: { row, column }, end, reveal: { row, column, align: 'start' } });
  }
  const { active } = selection;
  const readOnly = sheet.result !== undefined;
  const textAt = ({ row, column }: Position): string => fullText(view.at(row, column)?.cell ?? null);

  function startEdit(initial: string): void {
    if (readOnly) return onRefuse();
    setSelection(selectOne({ ...active }));
    setEdit({ at: active, initial });
    onEntry(active, initial);
  }

  function endEdit(at: Position, text: string | undefined, move?: string): void {
    setEdit(undefined);
    const isWritten = text !== undefined && text !== textAt(at);
    onEntryEnd(isWritten);
    if (isWritten) onWrite({ ...at, rows: [[typedCell(text)]] });
    if (!move) return;
    setSelection(selectOne(moved(at, move, false, view) ?? at));
    grid.current?.focus({ preventScroll: true });
  }

  function clearSelection(): void {
    if (readOnly) return onRefuse();
    const { top, left, bottom, right } = boundsOf(selection);
    const empty = new Array<Cell>(right - left + 1).fill(null);
    onWrite({ row: top, column: left, rows: new Array(bottom - top + 1).fill(empty) });
  }

  function commandOf({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): (() => void) | undefined {
    // AltGr, which types characters, arrives as Ctrl and Alt.
    const withControl = (ctrlKey && !altKey) || metaKey;
    const target = moved(shiftKey ? selection.end : active, key, withControl, view);
    if (target) return () => setSelection({ ...selectOne(target), ...(shiftKey && { active }) });
    if (withControl) {
      const letter = key.toLowerCase();
      if (letter === 'a') return () => setSelection(selectAll(view));
      if (letter === 'y' || (letter === 'z' && shiftKey)) return () => history.redo();
      return letter === 'z' ? () => history.undo() : undefined;
    }
    if (key === 'Delete' || key === 'Backspace') return clearSelection;
    if (key === 'Enter' || key === 'F2') return () => startEdit(textAt(active));
    return key.length === 1 ? () => startEdit(key) : undefined;
  }

  function onKeyDown(event: KeyboardEvent): void {
    const command = commandOf(event);
    if (!command) return;
    event.preventDefault();
    command();
  }

  // A browser sends these events to the page, not to an element that holds no text of its own.
  const onClipboard = useEffectEvent((event: ClipboardEvent) => {
    const focused = document.activeElement;
    const isPasteOnPage =
      event.type === 'paste' && !isInPane() && !focused?.closest('input, textarea, [role=dialog]');
    const isForGrid = focused === grid.current || isPasteOnPage;
    if (!isForGrid || !event.clipboardData) return;
    event.preventDefault();
    const bounds = boundsOf(selection);
    if (event.type !== 'paste') {
      event.clipboardData.setData('text/plain', copiedText(view, bounds));
      return event.type === 'cut' ? clearSelection() : undefined;
    }
    if (readOnly) return onRefuse();
    onPaste(event.clipboardData.getData('text/plain'), { row: bounds.top, column: bounds.left });
  });
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['copy', 'cut', 'paste'] as const)
      document.addEventListener(type, (event) => onClipboard(event), listening);
    return () => listening.abort();
  }, []);

  const tellSelection = useEffectEvent(onSelect);
  useEffect(() => {
    const { top, left, bottom, right } = boundsOf(selection);
    tellSelection({ row: top, column: left, height: bottom - top + 1, width: right - left + 1 });
  }, [selection]);

  const address = cellAddress(active.row, active.column);
  return (
    <>
      <div className="cell-bar">
        <span className="cell-bar-address">{address}</span>
        <span>{textAt(active)}</span>
      </div>
      <div ref={setScroller} className="grid-scroller">
        <Grid
          ref={grid}
          scroller={scroller}
          label={sheet.name}
          view={view}
          readOnly={readOnly}
          selection={selection}
          onSelect={setSelection}
          onKeyDown={onKeyDown}
          onDoubleClick={() => startEdit(textAt(active))}
        >
          {sheet.result !== undefined && sheet.placed.charts.length > 0 && (
            <Suspense>
              <SheetCharts charts={sheet.placed.charts} sheets={sheets} view={view} />
            </Suspense>
          )}
          {view.used.rows === 0 && !edit && (
            <p className="grid-hint">
              {readOnly
                ? 'No results here yet. Run them from the pane.'
                : 'Paste a table here: click a cell and press Ctrl+V. Or drop a file on this page.'}
            </p>
          )}
          {edit && (
            <CellEditor
              label={`Cell ${cellAddress(edit.at.row, edit.at.column)}`}
              initial={edit.initial}
              box={boxOf(view, edit.at)}
              onType={(text) => onEntry(edit.at, text)}
              onDone={(text, move) => endEdit(edit.at, text, move)}
            />
          )}
        </Grid>
      </div>
    </>
  );
}
