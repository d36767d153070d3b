import { Body1Strong } from '@fluentui/react-components';
import { useMemo, useState, type ReactElement } from 'react';
import { counted } from '../../common/text.ts';
import type { StoredRow } from '../../report/column-list.ts';
import { CELL_COLUMNS } from '../../report/sleep-columns.ts';
import { cellMap, networkMap } from '../../report/sleep-maps.ts';
import {
  CELL_TONES,
  cellStatus,
  rankedCells,
  savingSentence,
  scheduleNotes,
} from '../../report/sleep-summary.ts';
import type { SleepSchedule } from '../../sleep/schedule.ts';
import { Group, Hint } from '../components/layout.tsx';
import { Notice } from '../components/notice.tsx';
import { RankedList, type RankedRow } from '../components/ranked-list.tsx';
import { useSelectedRow } from '../session/hooks.ts';
import { HeatMap } from './heat-map.tsx';

export function cellRow(cell: StoredRow<typeof CELL_COLUMNS>): RankedRow {
  const { element = '', sector, status = '', windows, sleepHours } = cell;
  return {
    title: element,
    detail: [sector, windows && counted(windows, 'window')].filter(Boolean).join(', '),
    tone: CELL_TONES[status],
    status: sleepHours ? `${status} ${sleepHours} h` : status,
  };
}

export function SleepResults({ schedule, title }: { schedule: SleepSchedule; title: string }): ReactElement {
  const { cells, map, notes } = useMemo(
    () => ({ cells: rankedCells(schedule), map: networkMap(schedule), notes: scheduleNotes(schedule) }),
    [schedule],
  );
  const [chosenName, setChosenName] = useState<string>();
  const name = CELL_COLUMNS.read(useSelectedRow('sleep')).element ?? chosenName;
  const chosen = cells.find(({ element }) => element === name) ?? cells[0];
  return (
    <>
      <Group title={title}>
        <Body1Strong>{savingSentence(schedule)}</Body1Strong>
        <HeatMap
          label="Carriers asleep, by day and hour"
          legend="The deeper the colour, the more carriers sleep."
          rows={map}
        />
        {notes.map((note) => (
          <Hint key={note}>{note}</Hint>
        ))}
        {schedule.skipped.length > 0 && (
          <Notice intent="warning">{`Left out: ${counted(schedule.skipped.length, 'cell')}. The Sleep sheet says why.`}</Notice>
        )}
      </Group>
      <Group title="Cells">
        <RankedList
          label="Cells, by hours asleep"
          items={cells}
          rowOf={(cell) => cellRow({ ...cell, status: cellStatus(cell), windows: cell.windows.length })}
          chosen={chosen}
          onChoose={({ element }) => setChosenName(element)}
        >
          <HeatMap
            label={`${chosen.element}, by day and hour`}
            legend="z is asleep. The deeper the colour, the more users."
            rows={cellMap(schedule, chosen)}
          />
        </RankedList>
      </Group>
    </>
  );
}
