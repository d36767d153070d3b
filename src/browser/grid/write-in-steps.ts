import { nextTask } from '../../jobs/next-task.ts';
import { withCells, type InputSheet } from '../../workbook/sheet-content.ts';
import type { InputCells } from '../../workbook/workbook.ts';

const CELLS_PER_TASK = 100_000;

/** `withCells` for a planner's edit of any size: the page gets a turn between the parts of a large one. */
export async function withCellsInSteps(
  sheet: InputSheet,
  { row, column, rows }: InputCells,
): Promise<InputSheet> {
  const stride = Math.ceil(CELLS_PER_TASK / Math.max(1, rows[0]?.length ?? 0));
  let written = sheet;
  for (let first = 0; first < rows.length; first += stride) {
    if (first > 0) await nextTask();
    written = withCells(written, { row: row + first, column, rows: rows.slice(first, first + stride) });
  }
  return written;
}
