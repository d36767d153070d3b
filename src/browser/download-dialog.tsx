import type { ReactElement } from 'react';
import { FormDialog } from '../taskpane/components/form-dialog.tsx';
import type { WrittenFile } from '../workbook/xlsx/original/update.ts';
import { download } from './files/download.ts';

interface DownloadDialogProps {
  file: WrittenFile;
  /** Of the workbook, without an ending. */
  name: string;
  onClose(): void;
}

/** Names what a download lacks, and gives it a name under which it cannot replace the opened file. */
export function DownloadDialog({ file, name, onClose }: DownloadDialogProps): ReactElement {
  const otherName = `${name} (changed)`;
  function confirm(): void {
    download(file, otherName);
    onClose();
  }
  return (
    <FormDialog title="Not everything is kept" confirm="Download" onConfirm={confirm} onClose={onClose}>
      <ul className="download-losses">
        {file.losses.map((loss) => (
          <li key={loss}>{loss}</li>
        ))}
      </ul>
      <span>
        The download is named <b>{`${otherName}.${file.ending}`}</b>, so that it does not replace your file.
      </span>
    </FormDialog>
  );
}
