import { Button } from '@fluentui/react-components';
import { useRef, useState, type ReactElement } from 'react';
import { listed } from '../../common/text.ts';
import { showPicker, takePicked, type Picked } from '../../import/files/blob.ts';
import type { JobContext } from '../../jobs/job.ts';
import type { SampleName } from '../../sample/sample-workbook.ts';
import { DATA_SECTION } from '../../workbook/stored-study.ts';
import { FormDialog } from '../components/form-dialog.tsx';
import { Row } from '../components/layout.tsx';
import { useBusy, useSection, useSession } from '../session/hooks.ts';
import type { Message } from '../session/state.ts';
import { AddDataButton } from './add-data-button.tsx';
import { filledSheets, loadSampleData, sampleSheetNames, wipeData } from './data-actions.ts';
import { attachedFiles, dataSheetsOf } from './data-sheets.ts';
import { importFiles, overwrittenBy, prepareImport, type Import } from './import-files.ts';

interface Question {
  title: string;
  text: string;
  confirm: string;
  run(): void;
}

/** Import file, Import folder, the samples and Wipe data. Each asks before it overwrites anything of the planner's. */
export function DataButtons({ isEmpty }: { isEmpty: boolean }): ReactElement {
  const session = useSession();
  const isBusy = useBusy();
  // The sheet of a Table or a selection holds other things too.
  const [{ part }] = useSection(DATA_SECTION);
  const picker = useRef<HTMLInputElement>(null);
  const [question, setQuestion] = useState<Question>();

  const askToReplace = (what: string, filled: string[], run: () => void): void =>
    setQuestion({
      title: 'Replace the data?',
      text: `${what} replaces all that is in ${listed(filled)}. This cannot be undone.`,
      confirm: 'Replace',
      run,
    });

  async function importOrAsk(prepared: Import, job: JobContext): Promise<Message | void> {
    const filled = await overwrittenBy(session, prepared);
    if (filled.length === 0) return importFiles(session, prepared, job);
    askToReplace(
      'The import',
      filled,
      () => void session.run('Importing', (next) => importFiles(session, prepared, next)),
    );
  }

  const onFiles = (files: Picked[]): void =>
    void session.run('Importing', async (job) => importOrAsk(await prepareImport(session, files, job), job));

  const onSample = (sample: SampleName): void =>
    void session.attempt(async () => {
      const load = (): void =>
        void session.run('Loading the sample', (job) => loadSampleData(session, sample, job), {
          usesFields: false,
        });
      const filled = await filledSheets(session, await sampleSheetNames(sample));
      if (filled.length === 0) load();
      else askToReplace('The sample', filled, load);
    });

  const onWipe = (): void =>
    setQuestion({
      title: 'Wipe the data?',
      text: attachedFiles.has(session)
        ? 'Headroom stops reading the imported files. The files and the sheets stay as they are.'
        : `This empties ${listed(dataSheetsOf(session))}, and cannot be undone. Settings and results stay.`,
      confirm: 'Wipe',
      run: () => void session.run('Wiping', () => wipeData(session), { usesFields: false }),
    });

  return (
    <Row>
      {!isEmpty && <AddDataButton onTables={importOrAsk} />}
      <Button
        size="small"
        appearance={isEmpty ? 'primary' : 'secondary'}
        disabledFocusable={isBusy}
        onClick={() => showPicker(picker.current, 'files')}
      >
        Import file
      </Button>
      <Button size="small" disabledFocusable={isBusy} onClick={() => showPicker(picker.current, 'folder')}>
        Import folder
      </Button>
      <Button size="small" disabledFocusable={isBusy} onClick={() => onSample('lte')}>
        Load sample
      </Button>
      <Button size="small" disabledFocusable={isBusy} onClick={() => onSample('rnc')}>
        Load RNC sample
      </Button>
      <Button size="small" disabledFocusable={isBusy || isEmpty || part !== undefined} onClick={onWipe}>
        Wipe data
      </Button>
      <input
        ref={picker}
        type="file"
        aria-label="Files to import"
        multiple
        hidden
        onChange={({ target }) => {
          const files = takePicked(target);
          if (files.length > 0) onFiles(files);
        }}
      />
      {question && (
        <FormDialog
          title={question.title}
          confirm={question.confirm}
          onClose={() => setQuestion(undefined)}
          onConfirm={() => {
            setQuestion(undefined);
            question.run();
          }}
        >
          {question.text}
        </FormDialog>
      )}
    </Row>
  );
}
