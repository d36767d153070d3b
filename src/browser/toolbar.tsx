import { Button, Spinner } from '@fluentui/react-components';
import {
  ArrowDownloadRegular,
  DocumentRegular,
  DocumentArrowUpRegular,
  FolderOpenRegular,
} from '@fluentui/react-icons';
import { useEffect, useEffectEvent, useRef, useState, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { showPicker, takeDropped, takePicked, type Picked } from '../import/files/blob.ts';
import { FormDialog } from '../taskpane/components/form-dialog.tsx';
import type { WrittenFile } from '../workbook/xlsx/original/update.ts';
import { DownloadDialog } from './download-dialog.tsx';
import { download, prepareDownload } from './files/download.ts';
import type { OpenedFile } from './files/open-file.ts';
import { OpenDialog, openAsWorkbook } from './open-dialog.tsx';
import { newWork, type OpenWorkbook, type OpenWorkbookState } from './open-workbook.ts';

const KEEPING_TEXTS: Record<OpenWorkbookState['keeping'], string> = {
  saving: 'Saving…',
  saved: 'Saved in this browser. Nothing leaves this computer.',
  'other-tab': 'Not saved: Headroom is open in another tab. Download to keep this work.',
  failed: 'Not saved: this browser would not store it. Download to keep this work.',
};

export function Toolbar({ current }: { current: OpenWorkbook }): ReactElement {
  const keeping = useStore(current.store, (state) => state.keeping);
  const picker = useRef<HTMLInputElement>(null);
  const [busyWith, setBusyWith] = useState<string>();
  const [waitingFile, setWaitingFile] = useState<OpenedFile>();
  const [waitingDownload, setWaitingDownload] = useState<{ file: WrittenFile; name: string }>();
  const [isAskingNew, setAskingNew] = useState(false);

  async function whileBusy(label: string, work: () => Promise<void>): Promise<void> {
    if (busyWith) return;
    setBusyWith(label);
    await current.attempt(work);
    setBusyWith(undefined);
  }

  function open(picked: Picked[]): void {
    if (picked.length === 0) return;
    void whileBusy(`Opening ${picked[0].name}`, async () => {
      const { openFile } = await import('./files/open-file.ts');
      const opened = await openFile(...picked);
      if (current.hasOwnWork) setWaitingFile(opened);
      else openAsWorkbook(current, opened);
    });
  }

  // Left alone, the browser would leave the page to show a dropped file.
  const onDrag = useEffectEvent((event: DragEvent) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    if (event.type === 'drop') void current.attempt(() => takeDropped(event.dataTransfer!).then(open));
  });
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['dragover', 'drop'] as const)
      addEventListener(type, (event) => onDrag(event), listening);
    return () => listening.abort();
  }, []);

  function startNew(): void {
    setAskingNew(false);
    current.open(newWork());
  }

  function save(): void {
    const { workbook, name } = current.store.getState();
    void whileBusy('Writing the workbook', async () => {
      const file = await prepareDownload(workbook.content);
      if (file.losses.length > 0) setWaitingDownload({ file, name });
      else download(file, name);
    });
  }

  const common = { appearance: 'subtle', disabledFocusable: busyWith !== undefined } as const;
  return (
    <header className="toolbar">
      <img src="assets/icon-64.png" alt="" width={24} height={24} />
      <h1>Headroom</h1>
      <Button
        {...common}
        icon={<DocumentRegular />}
        onClick={() => (current.hasOwnWork ? setAskingNew(true) : startNew())}
      >
        New
      </Button>
      <Button
        {...common}
        icon={<DocumentArrowUpRegular />}
        onClick={() => showPicker(picker.current, 'files')}
      >
        Open file
      </Button>
      <Button {...common} icon={<FolderOpenRegular />} onClick={() => showPicker(picker.current, 'folder')}>
        Open folder
      </Button>
      <Button {...common} icon={<ArrowDownloadRegular />} onClick={save}>
        Download .xlsx
      </Button>
      <input ref={picker} type="file" multiple hidden onChange={({ target }) => open(takePicked(target))} />
      {busyWith && <Spinner size="extra-tiny" label={busyWith} />}
      <span className="toolbar-status">{KEEPING_TEXTS[keeping]}</span>
      {waitingFile && (
        <OpenDialog current={current} file={waitingFile} onClose={() => setWaitingFile(undefined)} />
      )}
      {waitingDownload && (
        <DownloadDialog {...waitingDownload} onClose={() => setWaitingDownload(undefined)} />
      )}
      {isAskingNew && (
        <FormDialog
          title="Start a new workbook?"
          confirm="Start new"
          onConfirm={startNew}
          onClose={() => setAskingNew(false)}
        >
          This discards the sheets and settings that are open now. To keep them, cancel and download them
          first.
        </FormDialog>
      )}
    </header>
  );
}
