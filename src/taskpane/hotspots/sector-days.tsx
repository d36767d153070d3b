import { makeStyles, tokens } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { weekdayOf } from '../../hotspots/frame.ts';
import { WEEKDAYS } from '../../hotspots/patterns.ts';
import type { Sector } from '../../hotspots/sector.ts';
import { lastDay, type Study } from '../../hotspots/study.ts';
import { WEEK_DAYS } from '../../hotspots/targets.ts';
import { dayText, heatTone, shortDate } from '../../report/hotspots/wording.ts';
import { Hint } from '../components/layout.tsx';
import { toneStyle } from '../components/table-view.tsx';

const WEEKS = 5;

const useStyles = makeStyles({
  table: { width: '100%', borderSpacing: '2px', tableLayout: 'fixed', fontSize: tokens.fontSizeBase200 },
  monday: { width: '42px' },
  label: {
    padding: 0,
    textAlign: 'center',
    whiteSpace: 'nowrap',
    fontWeight: tokens.fontWeightRegular,
    color: tokens.colorNeutralForeground2,
  },
  day: { padding: 0, textAlign: 'center', backgroundColor: tokens.colorNeutralBackground4 },
});

/** A sector's latest weeks as a calendar, so that a weekly pattern shows as columns. */
export function SectorDays({ sector, study }: { sector: Sector; study: Study }): ReactElement {
  const styles = useStyles();
  const today = lastDay(study);
  const lastMonday = today - weekdayOf(study.frame, today);
  const mondays = Array.from({ length: WEEKS }, (_, i) => lastMonday - (WEEKS - 1 - i) * WEEK_DAYS);

  function square(day: number): ReactElement {
    if (day < 0 || day > today) return <td key={day} />;
    const score = sector.observed[day] ? sector.scores[day] : undefined;
    return (
      <td
        key={day}
        className={styles.day}
        style={toneStyle(heatTone(score ?? 0, study.hotAbove))}
        title={dayText(study, day)}
      >
        {score === undefined ? '–' : Math.round(100 * score)}
      </td>
    );
  }

  return (
    <div>
      <table className={styles.table} aria-label={`${sector.name}, by day`}>
        <thead>
          <tr>
            <td className={styles.monday} />
            {WEEKDAYS.map((name) => (
              <th key={name} scope="col" className={styles.label}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {mondays
            .filter((monday) => monday + WEEK_DAYS > 0)
            .map((monday) => (
              <tr key={monday}>
                <th scope="row" className={styles.label}>
                  {shortDate(study, monday)}
                </th>
                {WEEKDAYS.map((_, weekday) => square(monday + weekday))}
              </tr>
            ))}
        </tbody>
      </table>
      <Hint>Share of the rules broken, in %. A dash is a day without data.</Hint>
    </div>
  );
}
