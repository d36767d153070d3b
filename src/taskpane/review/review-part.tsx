import { Button, Checkbox, Link } from '@fluentui/react-components';
import { useState, type ReactElement } from 'react';
import type { Review } from '../../plans/review/review.ts';
import { REVIEW_SHEET } from '../../report/review/review-sheet.ts';
import type { Dataset } from '../../series/dataset.ts';
import { formatDate, timeAt } from '../../series/time.ts';
import { ChoiceField } from '../components/fields.tsx';
import { Group, Hint, Row } from '../components/layout.tsx';
import { Notice } from '../components/notice.tsx';
import { ResultWarnings } from '../components/result-warnings.tsx';
import { useBusy, usePane, useResultStatus, useSection, useSession } from '../session/hooks.ts';
import { START_SECTION } from '../session/start-page.ts';
import { bugMessage } from '../session/state.ts';
import { ReviewView } from './review-view.tsx';
import { runReview } from './run-review.ts';
import { planToReview, savedPlansAmong } from './saved-plans.ts';

/** What an earlier sitting's review found, as Start keeps it. */
function LastReview(): ReactElement {
  const [{ overviews }] = useSection(START_SECTION);
  const [sentence, ...rest] =
    overviews.find(({ result }) => result === REVIEW_SHEET)?.overview.changes?.lines ?? [];
  return (
    <>
      {sentence && <strong>{sentence}</strong>}
      {rest.map((line) => (
        <Hint key={line}>{line}</Hint>
      ))}
    </>
  );
}

/** Shows once the data has gone on past a saved plan. */
export function ReviewPart({ dataset }: { dataset: Dataset }): ReactElement | undefined {
  const plans = savedPlansAmong(usePane(({ sheets }) => sheets));
  const session = useSession();
  const isBusy = useBusy();
  const status = useResultStatus(REVIEW_SHEET);
  const [choice, setChoice] = useState<string>();
  const [withTodaysTables, setTodaysTables] = useState(false);
  const [review, setReview] = useState<Review>();
  const lastDay = formatDate(timeAt(dataset.grid, dataset.length) - 1);
  const usual = planToReview(plans, lastDay) ?? (status === 'none' ? undefined : plans.at(0));
  if (!usual) return undefined;
  const { result } = plans.find((plan) => plan.result === choice) ?? usual;

  const run = (): void =>
    void session.run('Reviewing', async (job) => {
      const made = await runReview(session, job, result, { withTodaysTables });
      setReview(made);
      await session.results.show(REVIEW_SHEET);
      return bugMessage(made.ranking.skipped) ?? 'The review is on its sheet.';
    });

  const reset = (): void =>
    session.reset(async () => {
      await session.results.reset([REVIEW_SHEET]);
      setReview(undefined);
      return `${REVIEW_SHEET} is reset. The saved plans stay.`;
    });

  return (
    <Group title="What has changed?">
      {status !== 'none' && (review ? <ReviewView review={review} /> : <LastReview />)}
      {status === 'stale' && <Notice intent="warning">This review is stale: its inputs have changed.</Notice>}
      <ResultWarnings result={REVIEW_SHEET} />
      <ChoiceField
        label="Against"
        value={result}
        choices={plans.map((plan) => [plan.result, plan.name] as const)}
        onChange={setChoice}
      />
      <Checkbox
        label="With today's limits and assumptions"
        checked={withTodaysTables}
        onChange={(_, { checked }) => setTodaysTables(checked === true)}
      />
      <Row>
        <Button disabledFocusable={isBusy} onClick={run}>
          Run review
        </Button>
        {status !== 'none' && (
          <>
            <Link onClick={() => void session.attempt(() => session.results.show(REVIEW_SHEET))}>
              Open review
            </Link>
            <Link disabledFocusable={isBusy} onClick={reset}>
              Reset review
            </Link>
          </>
        )}
      </Row>
    </Group>
  );
}
