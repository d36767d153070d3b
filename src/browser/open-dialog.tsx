import { Radio, RadioGroup } from '@fluentui/react-components';
import { useState, type ReactElement } from 'react';
import { listed } from '../common/text.ts';
import { FormDialog } from '../taskpane/components/form-dialog.tsx';
import type { MemoryWorkbook } from '../workbook/memory-workbook.ts';
import { clearedOrigin, type InputSheet } from '../workbook/sheet-content.ts';
import { findSheet, freeSheetName } from '../workbook/sheet-names.ts';
import { DATA_SHEET } from '../workbook/stored-study.ts';
import type { OpenedFile } from './files/open-file.ts';
import type { OpenWorkbook } from './open-workbook.ts';

type Way = 'replace' | 'add' | 'new';

export function openAsWorkbook(current: OpenWorkbook, { content, name, notes }: OpenedFile): void {
  current.open({ content, name, isSample: false });
  if (notes.length > 0) current.tell('info', notes.join(' '));
}

function bringIn(workbook: MemoryWorkbook, sheets: InputSheet[], fileName: string, replaces: boolean): void {
  const names = sheets.map(({ origin, ...values }) => {
    // Only one file can be the workbook's original.
    const sheet = origin ? { ...values, valuesFrom: fileName } : values;
    const { sheets: present } = workbook.content;
    const old = findSheet(present, sheet.name);
    const isReplaced = replaces && old && old.result === undefined;
    const name = isReplaced ? old.name : freeSheetName(sheet.name, present);
    workbook.putInput({ ...sheet, name, ...(isReplaced && clearedOrigin(old)) });
    return name;
  });
  void workbook.showSheet(names[0]);
}

interface OpenDialogProps {
  current: OpenWorkbook;
  file: OpenedFile;
  onClose(): void;
}

/** Asks what a file is to do to the work that is open. */
export function OpenDialog({ current, file, onClose }: OpenDialogProps): ReactElement {
  const { workbook, isSample } = current.store.getState();
  // A site database comes with an empty Data sheet, which must not replace the data.
  const inputs = file.content.sheets
    .filter((sheet) => sheet.result === undefined)
    .filter(({ name, rows }) => file.isPlan || name !== DATA_SHEET || rows.length > 0);
  const replaced = inputs.map(({ name }) => name).filter((name) => findSheet(workbook.content.sheets, name));
  const [way, setWay] = useState<Way>(
    file.isPlan || isSample ? 'new' : replaced.length > 0 ? 'replace' : 'add',
  );

  function confirm(): void {
    onClose();
    if (way === 'new') return openAsWorkbook(current, file);
    bringIn(workbook, inputs, file.fileName, way === 'replace');
    if (file.notes.length > 0 && !file.isPlan) current.tell('info', file.notes.join(' '));
  }

  return (
    <FormDialog title={`Open ${file.name}`} confirm="Open" onConfirm={confirm} onClose={onClose}>
      <RadioGroup aria-label="How to open it" value={way} onChange={(_, { value }) => setWay(value as Way)}>
        {replaced.length > 0 && (
          <Radio value="replace" label={`Replace ${listed(replaced)}, and keep the rest`} />
        )}
        <Radio value="add" label="Add it beside the sheets that are open" />
        <Radio value="new" label="Start a new workbook, and discard what is open" />
      </RadioGroup>
    </FormDialog>
  );
}
