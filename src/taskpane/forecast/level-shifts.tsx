import { Button, MessageBarActions } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import type { LevelShift, SeriesForecast } from '../../forecast/result.ts';
import { describeShift } from '../../report/forecast/explain.ts';
import { SHIFTS_TABLE, type ShiftRow } from '../../study/tables/assumption-tables.ts';
import { Notice } from '../components/notice.tsx';
import { useBusy, useSession, useTable } from '../session/hooks.ts';

/** The lasting steps found in a series, each for the planner to accept or dismiss. */
export function LevelShifts({ result, onRefit }: { result: SeriesForecast; onRefit(): void }): ReactElement {
  const session = useSession();
  const isBusy = useBusy();
  const { rows } = useTable(SHIFTS_TABLE);
  const isAbout = (row: ShiftRow, { time }: LevelShift): boolean =>
    row.target === result.element && row.kpi === result.kpi && row.time === time;

  async function decide(shift: LevelShift, decision: ShiftRow['decision']): Promise<void> {
    const row = { target: result.element, kpi: result.kpi, time: shift.time, decision };
    await session.tables.update(SHIFTS_TABLE, (stored) => [
      ...stored.filter((each) => !isAbout(each, shift)),
      row,
    ]);
    // Even when the fit stays the same, a run brings the sheets up to date with the table.
    onRefit();
  }

  return (
    <>
      {result.levelShifts.map((shift) => {
        const decided = rows.findLast((row) => isAbout(row, shift))?.decision;
        const buttons = (['Accept', 'Dismiss'] as const).filter((decision) => decision !== decided);
        return (
          <Notice
            key={shift.time}
            intent={decided ? 'info' : 'warning'}
            actions={
              <MessageBarActions>
                {buttons.map((decision) => (
                  <Button
                    key={decision}
                    size="small"
                    aria-label={`${decision} level shift`}
                    disabledFocusable={isBusy}
                    onClick={() => void session.attempt(() => decide(shift, decision))}
                  >
                    {decision}
                  </Button>
                ))}
              </MessageBarActions>
            }
          >
            {describeShift(shift)}{' '}
            {shift.accepted
              ? 'The forecast takes the step as lasting.'
              : 'The forecast takes the step as temporary.'}
          </Notice>
        );
      })}
    </>
  );
}
