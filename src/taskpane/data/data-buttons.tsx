import { Button } from '@fluentui/react-components';
import { useRef, useState, type ReactElement } from 'react';
import { listed } from '../../common/text.ts';
import { showPicker, takePicked, type Picked } from '../../import/files/blob.ts';
import type { SampleName } from '../../sample/sample-workbook.ts';
import { DATA_SECTION, DATA_SHEET } from '../../workbook/stored-study.ts';
import { FormDialog } from '../components/form-dialog.tsx';
import { Row } from '../components/layout.tsx';
import { useBusy, useSection, useSession } from '../session/hooks.ts';
import { AddDataButton } from './add-data-button.tsx';
import { filledSheets, importFiles, loadSampleData, sampleSheetNames, wipeData } from './data-actions.ts';
import { attachedFiles, dataSheetsOf } from './load-data.ts';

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

  function replacing(
    sheets: () => Promise<string[]>,
    text: (filled: string) => string,
    run: () => void,
  ): void {
    void session.attempt(async () => {
      const filled = await filledSheets(session, await sheets());
      if (filled.length === 0) run();
      else setQuestion({ title: 'Replace the data?', text: text(listed(filled)), confirm: 'Replace', run });
    });
  }

  const onFiles = (files: Picked[]): void =>
    replacing(
      async () => [DATA_SHEET],
      (filled) =>
        `A file with one table replaces all that is in ${filled}, which cannot be undone. Several tables go into new sheets.`,
      () => void session.run('Importing', (job) => importFiles(session, files, job)),
    );

  const onSample = (sample: SampleName): void =>
    replacing(
      () => sampleSheetNames(sample),
      (filled) => `The sample replaces all that is in ${filled}. This cannot be undone.`,
      () =>
        void session.run('Loading the sample', (job) => loadSampleData(session, sample, job), {
          usesFields: false,
        }),
    );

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
      {!isEmpty && <AddDataButton />}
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
