import { Button, ProgressBar } from '@fluentui/react-components';
import { lazy, type ReactElement } from 'react';
import { counted, listed } from '../../common/text.ts';
import { isCorrection } from '../../import/resolve/overlap.ts';
import type { ReadNote } from '../../import/summary.ts';
import type { Progress } from '../../jobs/job.ts';
import { Fold, Folds, Hint, Row, Stack } from '../components/layout.tsx';
import { Notice } from '../components/notice.tsx';
import { NextSteps } from '../next-steps.tsx';
import { usePane, useSession } from '../session/hooks.ts';
import { ColumnRoles } from './column-roles.tsx';
import { DataButtons } from './data-buttons.tsx';
import { attachedFiles } from './data-sheets.ts';
import { ReadSheets } from './read-sheets.tsx';
import { ReadingFailure } from './reading-failure.tsx';
import { SheetChoices } from './sheet-choices.tsx';
import { NoteList, Understood } from './understood.tsx';

// These bring engine code and controls of their own, so they wait until their folds are opened.
const KpiMeanings = lazy(async () => ({ default: (await import('./kpi-meanings.tsx')).KpiMeanings }));
const FormatChoices = lazy(async () => ({ default: (await import('./format-choices.tsx')).FormatChoices }));
const AggregationChoices = lazy(async () => ({
  default: (await import('./aggregation-choices.tsx')).AggregationChoices,
}));
const SiteDatabase = lazy(() => import('./site-database.tsx'));

/** The rest are with the other notes, folded away. */
const WARNINGS_SHOWN = 3;

/** That next month's export corrects a few values is usual, and the planner has agreed to it. */
function isWarning(note: ReadNote): boolean {
  return note.level === 'warning' && !isCorrection(note);
}

function Reading({ progress }: { progress?: Progress }): ReactElement {
  const { data } = useSession();
  const stage = progress?.stage ?? 'Reading';
  return (
    <Stack>
      <ProgressBar aria-label={stage} value={progress?.share || undefined} thickness="large" />
      <Row>
        <Hint>{stage}…</Hint>
        <Button size="small" onClick={() => data.cancel()}>
          Stop reading
        </Button>
      </Row>
    </Stack>
  );
}

function Warnings({ notes }: { notes: readonly ReadNote[] }): ReactElement | undefined {
  const warnings = notes.filter(isWarning);
  if (warnings.length === 0) return undefined;
  return (
    <Notice intent="warning">
      <NoteList notes={warnings.slice(0, WARNINGS_SHOWN)} />
      {warnings.length > WARNINGS_SHOWN && (
        <Hint>{counted(warnings.length - WARNINGS_SHOWN, 'more warning')} under Notes.</Hint>
      )}
    </Notice>
  );
}

export default function DataTab(): ReactElement {
  const files = attachedFiles.get(useSession());
  const data = usePane((state) => state.data);
  const read = data.status === 'ready' ? data.read : data.status === 'reading' ? data.earlier : undefined;
  const { tables = [], notes = [] } = read?.summary ?? {};
  const isEmpty = data.status === 'failed' && data.error.code === 'empty';
  const shown = notes.filter(isWarning).slice(0, WARNINGS_SHOWN);
  const folded = notes.filter((note) => !shown.includes(note));
  return (
    <Stack>
      {read && <NextSteps />}
      {data.status === 'failed' && <ReadingFailure error={data.error} />}
      {read && <Understood read={read} />}
      <Warnings notes={notes} />
      {files && (
        <Hint>
          Read directly from{' '}
          {listed(
            files.map(({ name }) => name),
            3,
          )}
          , which the workbook does not keep. Import it again next time.
        </Hint>
      )}
      {!files && <ReadSheets />}
      <DataButtons isEmpty={isEmpty} />
      <Folds>
        {folded.length > 0 && (
          <Fold title="Notes">
            <NoteList notes={folded} />
          </Fold>
        )}
        {read && (
          <Fold title="What each KPI is">
            <KpiMeanings dataset={read.dataset} />
          </Fold>
        )}
        {!isEmpty && (
          <>
            <Fold title="Site database">
              <SiteDatabase read={read} />
            </Fold>
            <Fold title="Columns">
              <ColumnRoles tables={tables} />
            </Fold>
            <Fold title="Dates and numbers">
              <FormatChoices tables={tables} />
            </Fold>
            <Fold title="Aggregation">
              <AggregationChoices dataset={read?.dataset} />
            </Fold>
          </>
        )}
        <Fold title="Sheets to read">
          <SheetChoices />
        </Fold>
      </Folds>
      {data.status === 'reading' && <Reading progress={data.progress} />}
    </Stack>
  );
}
