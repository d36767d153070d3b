import { Body1Strong } from '@fluentui/react-components';
import { useMemo, useState, type ReactElement } from 'react';
import { counted } from '../../common/text.ts';
import { cellMap, networkMap } from '../../report/sleep-maps.ts';
import {
  CELL_TONES,
  cellStatus,
  rankedCells,
  savingSentence,
  scheduleNotes,
} from '../../report/sleep-summary.ts';
import type { CellSchedule, SleepSchedule } from '../../sleep/schedule.ts';
import { Group, Hint } from '../components/layout.tsx';
import { Notice } from '../components/notice.tsx';
import { RankedList, type RankedRow } from '../components/ranked-list.tsx';
import { useSelectedRow } from '../session/hooks.ts';
import { HeatMap } from './heat-map.tsx';

function rowOf(cell: CellSchedule): RankedRow {
  const text = cellStatus(cell);
  const detail = [cell.sector, cell.windows.length > 0 && counted(cell.windows.length, 'window')]
    .filter(Boolean)
    .join(', ');
  return {
    title: cell.element,
    detail,
    tone: CELL_TONES[text],
    status: cell.sleepHours > 0 ? `${text} ${cell.sleepHours} h` : text,
  };
}

export function SleepResults({ schedule, title }: { schedule: SleepSchedule; title: string }): ReactElement {
  const { cells, map, notes } = useMemo(
    () => ({ cells: rankedCells(schedule), map: networkMap(schedule), notes: scheduleNotes(schedule) }),
    [schedule],
  );
  const [chosenName, setChosenName] = useState<string>();
  const name = useSelectedRow('sleep')?.Element ?? chosenName;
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
          rowOf={rowOf}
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
