import { useMemo, useState, type ReactElement } from 'react';
import { counted } from '../../common/text.ts';
import type { Review, ReviewRow } from '../../plans/review/review.ts';
import {
  CHANGE_TONES,
  changeWords,
  describeChange,
  describeOutcome,
  reviewSentence,
  scoreLines,
} from '../../report/review/wording.ts';
import { describeSkipped } from '../../series/skip.ts';
import { Fold, Folds, Hint } from '../components/layout.tsx';
import { Notice } from '../components/notice.tsx';
import { RankedList, type RankedRow } from '../components/ranked-list.tsx';

function rowOf(row: ReviewRow): RankedRow {
  const { element, label, change } = row;
  return {
    title: element,
    detail: `${label}. ${describeChange(row)}`,
    status: changeWords(change),
    tone: CHANGE_TONES[change],
  };
}

export function ReviewView({ review }: { review: Review }): ReactElement {
  const [chosen, setChosen] = useState<ReviewRow>();
  const changed = useMemo(() => review.rows.filter(({ change }) => change !== 'same'), [review]);
  const scores = scoreLines(review);
  const { notes, skipped } = review.ranking;
  const asides = [...notes, ...skipped.slice(0, 10).map(describeSkipped)];
  return (
    <>
      <strong>{reviewSentence(review)}</strong>
      {review.notes.length > 0 && <Notice intent="warning">{review.notes.join(' ')}</Notice>}
      {changed.length > 0 && (
        <RankedList label="Changes" items={changed} rowOf={rowOf} chosen={chosen} onChoose={setChosen}>
          {chosen && describeOutcome(chosen).map((line) => <Hint key={line}>{line}</Hint>)}
        </RankedList>
      )}
      <Folds open={['How the saved forecast did']}>
        {scores.length > 0 && (
          <Fold title="How the saved forecast did">
            {scores.map((line) => (
              <Hint key={line}>{line}</Hint>
            ))}
          </Fold>
        )}
        {asides.length > 0 && (
          <Fold title={`${counted(notes.length + skipped.length, 'note')} on this review`}>
            {asides.map((note, i) => (
              <Hint key={i}>{note}</Hint>
            ))}
          </Fold>
        )}
      </Folds>
    </>
  );
}
