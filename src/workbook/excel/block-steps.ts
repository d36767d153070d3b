import type { Cell } from '../../import/cells.ts';
import type { Block, PlacedColumn } from '../../report/placed.ts';
import { BLOCK_STYLES, TONE_STYLES } from '../../report/style.ts';
import type { DateSystem } from '../../series/excel-serial.ts';
import { cellAt, heightOf } from '../placed-cells.ts';
import { runsOf } from '../runs.ts';
import { supportsExcelApi } from './batch.ts';
import { applyStyle, RANGE_COST, valueSteps, type FormulaCell, type Step } from './steps.ts';

/** A block's formats, then its values and formulas. */
export function* blockSteps(block: Block, system: DateSystem): Generator<Step> {
  if (heightOf(block) === 0) return;
  yield* formatSteps(block);
  const cellsAt = (index: number): (Cell | FormulaCell)[] =>
    block.columns.map((column) => {
      const formula = column.formulas?.[index];
      return formula ? { kind: 'formula', formula } : cellAt(column, index);
    });
  yield* valueSteps(block, heightOf(block), cellsAt, system);
  yield* toneSteps(block);
}

function* formatSteps(block: Block): Generator<Step> {
  /** One step for each run of columns that are alike, unless they have no such setting. */
  function* forRuns<Setting>(
    settingOf: (column: PlacedColumn) => Setting | undefined,
    set: (range: Excel.Range, setting: Setting) => void,
  ): Generator<Step> {
    for (const { start, length, value } of runsOf(block.columns.length, (i) => settingOf(block.columns[i]))) {
      if (!value) continue;
      yield {
        cost: RANGE_COST,
        apply: (sheet) =>
          set(sheet.getRangeByIndexes(block.row, block.column + start, heightOf(block), length), value),
      };
    }
  }
  const hasWrapping = block.columns.some(({ wraps }) => wraps);
  yield* forRuns(({ input }) => BLOCK_STYLES[input ? 'input' : block.style], applyStyle);
  yield* forRuns(
    // Text is kept so by its apostrophe, which a cell in the text format might show.
    ({ numberFormat }) => (['General', '@'].includes(numberFormat) ? undefined : numberFormat),
    (range, numberFormat) => (range.numberFormat = [[numberFormat]]),
  );
  yield* forRuns(alignmentOf, ({ format }, alignment) => (format.horizontalAlignment = alignment));
  yield* forRuns(
    ({ indent }) => (supportsExcelApi('1.9') ? indent : undefined),
    ({ format }, indent) => (format.indentLevel = indent),
  );
  yield* forRuns(
    ({ wraps }) => wraps,
    ({ format }) => (format.wrapText = true),
  );
  yield* forRuns(
    () => hasWrapping && block.style === 'body',
    ({ format }) => (format.verticalAlignment = 'Top'),
  );
}

function alignmentOf({ alignRight, indent }: PlacedColumn): 'Right' | 'Left' | undefined {
  if (alignRight) return 'Right';
  return indent ? 'Left' : undefined;
}

/** The tones that no conditional format can give. A range at a time: a list of ranges fails in many languages. */
function* toneSteps({ row, column, columns }: Block): Generator<Step> {
  for (const [c, { tones, toneRules }] of columns.entries()) {
    if (!tones || toneRules) continue;
    for (const { start, length, value } of runsOf(tones.length, (i) => tones[i])) {
      if (!value) continue;
      yield {
        cost: RANGE_COST,
        apply: (sheet) =>
          applyStyle(sheet.getRangeByIndexes(row + start, column + c, length, 1), TONE_STYLES[value]),
      };
    }
  }
}
