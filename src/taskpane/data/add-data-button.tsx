import { Menu, MenuButton, MenuItem, MenuList, MenuPopover, MenuTrigger } from '@fluentui/react-components';
import { useRef, useState, type ReactElement } from 'react';
import { listed } from '../../common/text.ts';
import { showPicker, takePicked, type Picked } from '../../import/files/blob.ts';
import type { JobContext } from '../../jobs/job.ts';
import { describeAddition, rowSentence } from '../../report/addition.ts';
import { sameSheetName } from '../../workbook/sheet-names.ts';
import { DATA_SECTION } from '../../workbook/stored-study.ts';
import { FormDialog } from '../components/form-dialog.tsx';
import { Hint } from '../components/layout.tsx';
import { Notice } from '../components/notice.tsx';
import { useBusy, usePane, useSection, useSession } from '../session/hooks.ts';
import { shownData, type Message } from '../session/state.ts';
import { addData, proposeAddition, type Proposal } from './add-data.ts';
import { attachedFiles } from './data-sheets.ts';
import { prepareImport, type Import } from './import-files.ts';

/** The newest of the planner's sheets are the likeliest to hold a fresh paste. */
const MOST_SHEETS_OFFERED = 6;

interface AddDataProps {
  /** Takes a site database that comes with no new rows for the history. */
  onTables(prepared: Import, job: JobContext): Promise<Message | void>;
}

/** Appends next month's export, once the planner has seen what it changes. */
export function AddDataButton({ onTables }: AddDataProps): ReactElement {
  const session = useSession();
  const isBusy = useBusy();
  const picker = useRef<HTMLInputElement>(null);
  const [proposal, setProposal] = useState<Proposal>();
  const [{ sheets: read }] = useSection(DATA_SECTION);
  const settings = usePane(({ settingsSheet }) => settingsSheet.name);
  const joined = usePane(({ data }) => shownData(data))?.summary.attributeTables ?? [];
  const unread = usePane(({ sheets }) => sheets)
    .filter(
      ({ name, result }) =>
        !result &&
        ![settings, ...read, ...joined.map((table) => table.name)].some((one) => sameSheetName(one, name)),
    )
    .slice(-MOST_SHEETS_OFFERED);

  const propose = (picked: Picked[] | string): void =>
    void session.run('Reading the export', async (job) => {
      const source = typeof picked === 'string' ? picked : await prepareImport(session, picked, job);
      if (typeof source !== 'string' && source.sheets?.length === 0) return onTables(source, job);
      const proposed = await proposeAddition(session, source, job);
      const { rows } = proposed.addition;
      if (rows.new + rows.changed > 0) return setProposal(proposed);
      if (proposed.copied?.tables.length) return onTables({ ...proposed.copied, sheets: [] }, job);
      return {
        intent: 'info',
        text: `There is nothing to add from ${proposed.name}. ${rowSentence(proposed.addition)}`,
      };
    });

  const { facts = [], warnings = [] } = proposal ? describeAddition(proposal.addition) : {};
  const replaced = proposal?.copied?.replaced ?? [];
  return (
    <>
      <Menu onOpenChange={(_, { open }) => open && void session.attempt(() => session.results.listSheets())}>
        <MenuTrigger disableButtonEnhancement>
          <MenuButton size="small" disabledFocusable={isBusy}>
            Add data
          </MenuButton>
        </MenuTrigger>
        <MenuPopover>
          <MenuList>
            <MenuItem onClick={() => showPicker(picker.current, 'files')}>From files…</MenuItem>
            <MenuItem onClick={() => showPicker(picker.current, 'folder')}>From a folder…</MenuItem>
            {!attachedFiles.has(session) &&
              unread.map(({ name }) => (
                <MenuItem key={name} onClick={() => propose(name)}>
                  From the sheet {name}
                </MenuItem>
              ))}
          </MenuList>
        </MenuPopover>
      </Menu>
      <input
        ref={picker}
        type="file"
        aria-label="Files to add"
        multiple
        hidden
        onChange={({ target }) => {
          const files = takePicked(target);
          if (files.length > 0) propose(files);
        }}
      />
      {proposal && (
        <FormDialog
          title="Add to the history?"
          confirm="Add"
          onClose={() => setProposal(undefined)}
          onConfirm={() => {
            setProposal(undefined);
            void session.run('Adding', (job) => addData(session, proposal, job));
          }}
        >
          <strong>{rowSentence(proposal.addition)}</strong>
          {facts.map((fact) => (
            <span key={fact}>{fact}</span>
          ))}
          {warnings.length > 0 && <Notice intent="warning">{warnings.join(' ')}</Notice>}
          {replaced.length > 0 && (
            <Notice intent="warning">
              The site database replaces all that is in {listed(replaced)}. This cannot be undone.
            </Notice>
          )}
          <Hint>
            A row is one element at one time. The history's own cells stay as they are
            {attachedFiles.has(session) ? '.' : ': to take the export back, untick it under Sheets to read.'}
          </Hint>
        </FormDialog>
      )}
    </>
  );
}
