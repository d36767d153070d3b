import { Button, Field, Input, Tab, TabList } from '@fluentui/react-components';
import { AddRegular, DeleteRegular, RenameRegular } from '@fluentui/react-icons';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { FormDialog } from '../taskpane/components/form-dialog.tsx';
import type { MemoryWorkbook } from '../workbook/memory-workbook.ts';
import { inputSheet, type SheetContent } from '../workbook/sheet-content.ts';
import { freeSheetName } from '../workbook/sheet-names.ts';

interface SheetTabsProps {
  workbook: MemoryWorkbook;
  sheets: readonly SheetContent[];
  active: SheetContent;
}

function RenameDialog({
  workbook,
  sheets,
  active,
  onClose,
}: SheetTabsProps & { onClose(): void }): ReactElement {
  const [name, setName] = useState(active.name);
  const others = sheets.filter((sheet) => sheet !== active);
  const isFree = freeSheetName(name.trim(), others) === name.trim();
  function rename(): void {
    if (!isFree) return;
    workbook.renameSheet(active.name, name.trim());
    onClose();
  }
  return (
    <FormDialog title="Rename the sheet" confirm="Rename" onConfirm={rename} onClose={onClose}>
      <Field
        label="Name"
        validationMessage={
          isFree
            ? undefined
            : 'Use a name that no other sheet has, of 1 to 31 characters, with none of \\ / ? * : [ ].'
        }
      >
        <Input value={name} onChange={(_, { value }) => setName(value)} />
      </Field>
    </FormDialog>
  );
}

export function SheetTabs({ workbook, sheets, active }: SheetTabsProps): ReactElement {
  const list = useRef<HTMLDivElement>(null);
  const [asking, setAsking] = useState<'rename' | 'delete'>();
  const close = (): void => setAsking(undefined);
  useEffect(() => {
    list.current
      ?.querySelector('[aria-selected=true]')
      ?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [active.name]);

  function add(): void {
    const name = freeSheetName('Sheet', sheets);
    workbook.putInput(inputSheet(name));
    void workbook.showSheet(name);
  }

  function remove(): void {
    workbook.deleteSheet(active.name);
    close();
  }

  const action = (label: string) =>
    ({ appearance: 'subtle', size: 'small', title: label, 'aria-label': label }) as const;
  return (
    <div className="sheet-tabs">
      <TabList
        ref={list}
        className="sheet-tabs-list"
        aria-label="Sheets"
        size="small"
        selectedValue={active.name}
        onTabSelect={(_, { value }) => void workbook.showSheet(String(value))}
      >
        {sheets.map(({ name }) => (
          <Tab key={name} value={name} onDoubleClick={() => setAsking('rename')}>
            {name}
          </Tab>
        ))}
      </TabList>
      <Button
        {...action('Add a sheet')}
        icon={<AddRegular />}
        onClick={add}
        style={{ marginRight: 'auto' }}
      />
      <Button {...action('Rename this sheet')} icon={<RenameRegular />} onClick={() => setAsking('rename')} />
      <Button
        {...action('Delete this sheet')}
        icon={<DeleteRegular />}
        disabled={sheets.length === 1}
        onClick={() => setAsking('delete')}
      />
      {asking === 'rename' && (
        <RenameDialog workbook={workbook} sheets={sheets} active={active} onClose={close} />
      )}
      {asking === 'delete' && (
        <FormDialog title={`Delete "${active.name}"?`} confirm="Delete" onConfirm={remove} onClose={close}>
          {active.result === undefined ? 'This cannot be undone.' : 'The next run makes it again.'}
        </FormDialog>
      )}
    </div>
  );
}
