import { formatTime, type Time } from '../series/time.ts';
import { kilowattHours, type CellSchedule, type SleepSchedule, type SleepWindow } from '../sleep/schedule.ts';
import { columnList, type NumberColumn } from './column-list.ts';
import { ELEMENT } from './shared-columns.ts';
import { CELL_TONES, cellStatus } from './sleep-summary.ts';

const hasSectors = ({ sectorBy }: SleepSchedule): boolean => sectorBy.length > 0;
const hasWatts = ({ options }: SleepSchedule): boolean => options.watts !== undefined;

const SECTOR = { header: 'Sector', value: ({ sector }: { sector: string }) => sector, onSheet: hasSectors };

function timeColumn(
  header: string,
  timeOf: (window: SleepWindow) => Time,
): NumberColumn<SleepWindow, string> {
  const value = (window: SleepWindow): string => formatTime(timeOf(window), true);
  return { header, format: 'datetime', cell: timeOf, value };
}

export const WINDOW_COLUMNS = columnList<SleepWindow, SleepSchedule>()(
  {
    element: ELEMENT,
    start: timeColumn('Off at', ({ start }) => start),
    end: timeColumn('On at', ({ end }) => end),
    hours: { header: 'Hours', format: 'integer', value: ({ hours }) => hours },
    kwh: {
      header: 'kWh',
      format: 'number',
      value: ({ hours }, { options }) => kilowattHours(hours, options) ?? null,
      onSheet: hasWatts,
    },
    upper: { header: 'Highest upper bound', format: 'number', value: ({ peakUsers }) => peakUsers },
    sector: SECTOR,
    coveredBy: { header: 'Covered by', value: ({ coveredBy }) => coveredBy, onSheet: hasSectors },
  },
  ['element', 'start', 'end', 'hours', 'upper', 'kwh', 'sector', 'coveredBy'],
);

export const CELL_COLUMNS = columnList<CellSchedule, SleepSchedule>()({
  element: ELEMENT,
  sector: SECTOR,
  role: { json: ({ role }) => role },
  status: { header: 'Status', cell: cellStatus, tone: (cell) => CELL_TONES[cellStatus(cell)] },
  windows: { header: 'Windows', format: 'integer', cell: ({ windows }) => windows.length },
  sleepHours: { header: 'Hours asleep', format: 'integer', value: ({ sleepHours }) => sleepHours },
  share: {
    header: 'Share of the time',
    format: 'percent',
    cell: ({ sleepHours }, { options }) => (100 * sleepHours) / options.horizon,
  },
  kwh: {
    header: 'kWh',
    format: 'number',
    cell: ({ sleepHours }, { options }) => kilowattHours(sleepHours, options),
    onSheet: hasWatts,
  },
  blockedHours: {
    header: 'Hours with no room',
    format: 'integer',
    value: ({ blockedHours }) => blockedHours,
    onSheet: hasSectors,
  },
  capacity: {
    header: 'Users it may be given',
    format: 'number',
    value: ({ capacity }) => capacity,
    onSheet: hasSectors,
  },
  model: { header: 'Model', value: ({ model }) => model },
});
