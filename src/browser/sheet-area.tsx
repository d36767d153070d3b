import { Radio, RadioGroup } from '@fluentui/react-components';
import { useState, useSyncExternalStore, type ReactElement } from 'react';
import { FormDialog } from '../taskpane/components/form-dialog.tsx';
import { DATA_SHEET } from '../taskpane/data/load-data.ts';
import { checkInputFits, widthOf } from '../workbook/limits.ts';
import type { MemoryWorkbook } from '../workbook/memory-workbook.ts';
import { inputSheet, withCells, type InputSheet } from '../workbook/sheet-content.ts';
import { findSheet } from '../workbook/sheet-names.ts';
import type { InputCells } from '../workbook/workbook.ts';
import { newWork, type Desk } from './desk.ts';
import { EditHistory } from './grid/edit-history.ts';
import { SheetEditor } from './grid/sheet-editor.tsx';
import { SheetTabs } from './sheet-tabs.tsx';

function isWholeTable({ row, column, rows }: InputCells): boolean {
  return row === 0 && column === 0 && rows.length > 2 && widthOf(rows) > 1;
}

/** The sheet on show, and the tabs that pick it. */
export function SheetArea({ desk, workbook }: { desk: Desk; workbook: MemoryWorkbook }): ReactElement {
  const { sheets, active = '' } = useSyncExternalStore(workbook.subscribe, () => workbook.content);
  const sheet = findSheet(sheets, active) ?? sheets[0];
  const [history] = useState(() => new EditHistory(workbook));
  const [waitingPaste, setWaitingPaste] = useState<InputCells>();
  const [replaces, setReplaces] = useState(true);
  // The editor writes to the planner's sheets only.
  const input = sheet as InputSheet;

  function write(cells: InputCells, onto = input): void {
    void desk.attempt(() => {
      checkInputFits(sheet.name, cells);
      history.apply(input, withCells(onto, cells));
    });
  }

  function paste(cells: InputCells): void {
    if (!isWholeTable(cells)) return write(cells);
    // The sample's other sheets and its limits have nothing to do with the planner's own data.
    if (desk.store.getState().isSample && sheet.name === DATA_SHEET) {
      return void desk.attempt(() => {
        checkInputFits(sheet.name, cells);
        desk.open(newWork(withCells(inputSheet(DATA_SHEET), cells)));
      });
    }
    // What is left of a larger table would be read as part of the new one.
    const leavesCells = input.rows.length > cells.rows.length || widthOf(input.rows) > widthOf(cells.rows);
    if (leavesCells) setWaitingPaste(cells);
    else write(cells, inputSheet(sheet.name));
  }

  function confirmPaste(): void {
    write(waitingPaste!, replaces ? inputSheet(sheet.name) : input);
    setWaitingPaste(undefined);
  }

  return (
    <>
      <SheetEditor
        key={sheet.name}
        sheet={sheet}
        sheets={sheets}
        history={history}
        onWrite={write}
        onPaste={paste}
        onRefuse={() =>
          desk.tell(
            'info',
            `Headroom rewrites "${sheet.name}" on every run, so it cannot be edited here. Your data goes on the Data sheet.`,
          )
        }
      />
      <SheetTabs workbook={workbook} sheets={sheets} active={sheet} />
      {waitingPaste && (
        <FormDialog
          title="Paste a new table"
          confirm="Paste"
          onConfirm={confirmPaste}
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
