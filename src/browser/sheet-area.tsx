import { Radio, RadioGroup } from '@fluentui/react-components';
import { useState, useSyncExternalStore, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { HeadroomError } from '../common/errors.ts';
import { FormDialog } from '../taskpane/components/form-dialog.tsx';
import { widthOf } from '../workbook/area.ts';
import { checkInputFits } from '../workbook/limits.ts';
import type { MemoryWorkbook } from '../workbook/memory-workbook.ts';
import { emptied, inputSheet, type InputSheet } from '../workbook/sheet-content.ts';
import { findSheet } from '../workbook/sheet-names.ts';
import { DATA_SHEET } from '../workbook/stored-study.ts';
import type { InputCells } from '../workbook/workbook.ts';
import { pastedRows } from './grid/clipboard.ts';
import { EditHistory } from './grid/edit-history.ts';
import type { Position } from './grid/selection.ts';
import { SheetEditor } from './grid/sheet-editor.tsx';
import { withCellsInSteps } from './grid/write-in-steps.ts';
import { newWork, type OpenWorkbook } from './open-workbook.ts';
import { SheetTabs } from './sheet-tabs.tsx';

function isWholeTable({ row, column, rows }: InputCells): boolean {
  return row === 0 && column === 0 && rows.length > 2 && widthOf(rows) > 1;
}

/** The sheet on show, and the tabs that pick it. */
export function SheetArea({
  current,
  workbook,
}: {
  current: OpenWorkbook;
  workbook: MemoryWorkbook;
}): ReactElement {
  const { sheets, active = '' } = useSyncExternalStore(workbook.subscribe, () => workbook.content);
  // A run that ends shows its result, but not while the planner is typing in a cell.
  const typedOn = useStore(current.store, ({ entry }) => entry?.sheet);
  const sheet = findSheet(sheets, typedOn ?? active) ?? sheets[0];
  const [history] = useState(() => new EditHistory(workbook));
  const [waitingPaste, setWaitingPaste] = useState<{ cells: InputCells; sheet: string }>();
  const [pasteOverSample, setPasteOverSample] = useState<InputCells>();
  const [replaces, setReplaces] = useState(true);
  // The editor writes to the planner's sheets only.
  const input = sheet as InputSheet;

  async function written(cells: InputCells, onto: InputSheet): Promise<InputSheet> {
    checkInputFits(sheet.name, cells);
    const result = await withCellsInSteps(onto, cells);
    if (current.store.getState().workbook === workbook && workbook.content.sheets.includes(input))
      return result;
    throw new HeadroomError(
      'host',
      `"${sheet.name}" changed during that edit, which was not made. Try again.`,
    );
  }

  function write(cells: InputCells, onto = input): Promise<void> {
    return current.attempt(async () => history.apply(input, await written(cells, onto)));
  }

  /** The sample's other sheets and its limits have nothing to do with the planner's own data. */
  async function startWith(cells: InputCells): Promise<void> {
    setPasteOverSample(undefined);
    current.open(newWork(await written(cells, inputSheet(DATA_SHEET))));
  }

  function endEntry(isWritten: boolean): void {
    if (workbook.content.active !== sheet.name) void workbook.showSheet(sheet.name);
    current.endEntry(isWritten);
  }

  async function paste(text: string, at: Position): Promise<void> {
    const cells = { ...at, rows: await pastedRows(text, at.row === 0) };
    if (cells.rows.length === 0) return;
    if (!isWholeTable(cells)) return write(cells);
    if (current.store.getState().isSample && sheet.name === DATA_SHEET) {
      return current.hasOwnWork ? setPasteOverSample(cells) : startWith(cells);
    }
    // What is left of a larger table would be read as part of the new one.
    const leavesCells = input.rows.length > cells.rows.length || widthOf(input.rows) > widthOf(cells.rows);
    if (leavesCells) setWaitingPaste({ cells, sheet: sheet.name });
    else await write(cells, emptied(input));
  }

  function confirmPaste(cells: InputCells): void {
    void write(cells, replaces ? emptied(input) : input);
    setWaitingPaste(undefined);
  }

  return (
    <>
      <SheetEditor
        key={sheet.name}
        sheet={sheet}
        sheets={sheets}
        history={history}
        shown={workbook.shownArea?.sheet === sheet.name ? workbook.shownArea.area : undefined}
        onSelect={(area) => workbook.select(sheet.name, area)}
        onEntry={(at, text) => current.setEntry({ ...at, sheet: sheet.name, text })}
        onEntryEnd={endEntry}
        onWrite={(cells) => void write(cells)}
        onPaste={(text, at) => void current.attempt(() => paste(text, at))}
        onRefuse={() =>
          current.tell(
            'info',
            `Headroom rewrites "${sheet.name}" on every run, so it cannot be edited here. Your data goes on the Data sheet.`,
          )
        }
      />
      <SheetTabs workbook={workbook} sheets={sheets} active={sheet} />
      {pasteOverSample && (
        <FormDialog
          title="Start a new workbook with this table?"
          confirm="Start new"
          onConfirm={() => void current.attempt(() => startWith(pasteOverSample))}
          onClose={() => setPasteOverSample(undefined)}
        >
          This discards the sample, with the results and choices that you made on it. To keep them, cancel and
          download them first.
        </FormDialog>
      )}
      {waitingPaste?.sheet === sheet.name && (
        <FormDialog
          title="Paste a new table"
          confirm="Paste"
          onConfirm={() => confirmPaste(waitingPaste.cells)}
          onClose={() => setWaitingPaste(undefined)}
        >
          The sheet holds a larger table than the one you are pasting.
          <RadioGroup
            aria-label="How to paste"
            value={String(replaces)}
            onChange={(_, { value }) => setReplaces(value === 'true')}
          >
            <Radio value="true" label="Replace the whole sheet" />
            <Radio value="false" label="Paste over it, and keep the other cells" />
          </RadioGroup>
        </FormDialog>
      )}
    </>
  );
}
