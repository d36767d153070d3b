// The Adjustments table is the one source of truth. What is typed on a method's sheet goes into it before a run.
import * as z from 'zod/mini';
import { HeadroomError } from '../../common/errors.ts';
import { toPercent } from '../../common/percent.ts';
import { formatNumber, listed } from '../../common/text.ts';
import type { Adjustments } from '../../forecast/adjustments.ts';
import { METHODS } from '../../forecast/methods.ts';
import type { PreparedNetwork } from '../../kpi/prepare-network.ts';
import { readInputCells, splitOffsets, type InputCell } from '../../report/forecast/adjustment-inputs.ts';
import { MOST_DETAILED_SERIES } from '../../report/forecast/method-sheet.ts';
import {
  adjustmentRuleOf,
  ADJUSTMENTS_TABLE,
  type AdjustmentRow,
} from '../../study/tables/assumption-tables.ts';
import { readRows } from '../../workbook/read-cells.ts';
import type { Section } from '../../workbook/settings-document.ts';
import { loadSource, networkOf } from '../network/load-network.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';
import { forecastSetup } from './choices.ts';
import { isRowOf } from './own-rows.ts';
import { adjustmentsIn } from './readjust.ts';

/** Leaves room for a few rows that the planner has inserted. */
const INPUT_ROWS = MOST_DETAILED_SERIES + 20;

const schema = z.object({
  taken: z.array(z.object({ method: z.string(), cell: z.string(), value: z.number() })),
});

/** The edits that are in the table already, though their sheet has not been written since. */
const EDITS_SECTION: Section<z.infer<typeof schema>> = { key: 'sheetEdits', schema, defaults: { taken: [] } };

interface Edit extends InputCell {
  method: string;
  /** What the table held when it last agreed with the cell. */
  agreed: number;
}

const keyOf = ({ element, kpi, kind }: InputCell): string => JSON.stringify([element, kpi, kind]);
const isSame = (a: number, b: number): boolean => Math.abs(a - b) < 1e-12;

export async function forgetSheetEdits({ choices }: Session, name: string): Promise<void> {
  const { taken } = choices.get(EDITS_SECTION);
  const others = taken.filter(({ method }) => method !== name);
  if (others.length < taken.length) await choices.update(EDITS_SECTION, { taken: others });
}

async function findEdits({ workbook, choices }: Session): Promise<Edit[]> {
  const { taken } = choices.get(EDITS_SECTION);
  const edits: Edit[] = [];
  for (const { name, result: method = '' } of await workbook.listSheets()) {
    if (!METHODS.some((each) => each.name === method)) continue;
    for (const cell of readInputCells(name, await readRows(workbook, name, 0, INPUT_ROWS))) {
      const agreed =
        taken.find((each) => each.method === method && each.cell === keyOf(cell))?.value ?? cell.written;
      if (!isSame(cell.typed, agreed)) edits.push({ ...cell, method, agreed });
    }
  }
  return edits;
}

/** What the cell would show under these adjustments. */
function cellValue(edit: Edit, { offsets = [], growth }: Adjustments): number {
  return edit.kind === 'Level Offset' ? splitOffsets(offsets, edit).offset.amount : (growth?.rate ?? 0);
}

function isOwn(network: PreparedNetwork, row: AdjustmentRow, edit: Edit): boolean {
  const { kind, from, to } = edit;
  if (row.kind !== kind || !isRowOf(network, row, edit)) return false;
  const [offset] = adjustmentRuleOf(row).adjustments.offsets ?? [];
  return !offset || (offset.relative && offset.from === from && offset.to === to);
}

/** Changes only the series' own row. Offsets of its parents go on holding, so that row makes up the difference. */
function withEdit(
  network: PreparedNetwork,
  rows: AdjustmentRow[],
  edit: Edit,
  valueIn: (rows: AdjustmentRow[]) => number,
): AdjustmentRow[] {
  const { kind, element, kpi, typed, per, from, to, method } = edit;
  const own = rows.findLast((row) => isOwn(network, row, edit));
  const others = rows.filter((row) => row !== own);
  const inherited = valueIn(others);
  if (isSame(typed, inherited)) return others;
  const row = { comment: `Typed on the ${method} sheet`, ...own, kind, target: element, kpi };
  if (kind === 'Manual Growth') return [...others, { ...row, value: `${toPercent(typed)}%/${per}` }];
  if (inherited === -1)
    throw new HeadroomError(
      'input',
      `${element} has a Level Offset of -100% from a parent. Change that in Settings first.`,
    );
  return [...others, { ...row, value: `${toPercent((typed - inherited) / (1 + inherited))}%`, from, to }];
}

/**
 * Gives a sentence on what it took in, if anything. Where the table has changed too, the cell wins, unless
 * `isTableNewer`.
 */
export async function takeInSheetEdits(
  session: Session,
  job: PaneJob,
  isTableNewer: boolean,
): Promise<string | undefined> {
  const edits = await findEdits(session);
  if (edits.length === 0) return undefined;
  const source = await loadSource(session, job);
  const network = networkOf({
    ...source,
    setup: forecastSetup(source, [...new Set(edits.map(({ kpi }) => kpi))]),
  });
  const used: string[] = [];
  await session.tables.update(ADJUSTMENTS_TABLE, (stored) =>
    edits.reduce((rows, edit) => {
      const valueIn = (some: AdjustmentRow[]): number => cellValue(edit, adjustmentsIn(some, network, edit));
      if (isTableNewer && !isSame(valueIn(rows), edit.agreed)) return rows;
      used.push(
        `${edit.kind} ${formatNumber(toPercent(edit.typed))}% for ${edit.element} from the ${edit.method} sheet`,
      );
      return withEdit(network, rows, edit, valueIn);
    }, stored),
  );
  // The sheet already shows the edit, and rewriting it would sweep away the run's message.
  if (!isTableNewer) session.store.setState({ paneEdit: undefined });
  const fresh = edits.map((edit) => ({ method: edit.method, cell: keyOf(edit), value: edit.typed }));
  const older = session.choices
    .get(EDITS_SECTION)
    .taken.filter(({ method, cell }) => !fresh.some((each) => each.method === method && each.cell === cell));
  await session.choices.update(EDITS_SECTION, { taken: [...older, ...fresh] });
  return used.length > 0 ? `Took into Settings: ${listed(used, 3)}.` : undefined;
}
