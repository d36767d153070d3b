// No call here takes a list of ranges or a fraction as text: Excel reads those by the user's regional settings.
import { MARGINS } from '../../report/page.ts';
import type { PrintSetup } from '../../report/placed.ts';
import type { Validation } from '../../report/column.ts';
import { BLOCK_STYLES, TONE_STYLES } from '../../report/style.ts';
import { formatTime } from '../../series/time.ts';
import {
  EARLIEST_DATE,
  footerOf,
  lowestOf,
  validationTexts,
  type ConditionalFormat,
  type Link,
  type Stretch,
  type ValidatedCells,
} from '../cell-features.ts';
import { supportsExcelApi } from './batch.ts';
import { applyStyle, RANGE_COST, typedValue, type Step } from './steps.ts';

const POINTS_PER_INCH = 72;

function rangeOf(sheet: Excel.Worksheet, { row, column, height }: Stretch): Excel.Range {
  return sheet.getRangeByIndexes(row, column, height, 1);
}

/** Adding is not repeatable, so this starts by taking away all that the sheet has, in the same request. */
export function conditionalFormatStep(formats: readonly ConditionalFormat[]): Step {
  return {
    cost: RANGE_COST * (1 + formats.length),
    apply(sheet) {
      sheet.getRange().conditionalFormats.clearAll();
      for (const { tone, operands, ...stretch } of formats) {
        const { cellValue } = rangeOf(sheet, stretch).conditionalFormats.add('CellValue');
        const [formula1, formula2] = operands.map((operand) => `=${operand}`);
        cellValue.rule = formula2
          ? { operator: 'Between', formula1, formula2 }
          : { operator: 'EqualTo', formula1 };
        cellValue.format.font.color = TONE_STYLES[tone].colour;
        cellValue.format.fill.color = TONE_STYLES[tone].fill;
      }
    },
  };
}

function ruleOf(validation: Validation): Excel.DataValidationRule | undefined {
  if (validation.kind === 'text')
    return validation.length
      ? { textLength: { operator: 'EqualTo', formula1: validation.length } }
      : undefined;
  // Unlike a list of ranges, this list takes commas in every language.
  if (validation.kind === 'list')
    return { list: { inCellDropDown: true, source: validation.choices.join(',') } };
  const operator = 'GreaterThanOrEqualTo';
  return validation.kind === 'date'
    ? { date: { operator, formula1: formatTime(EARLIEST_DATE, false) } }
    : { decimal: { operator, formula1: lowestOf(validation) } };
}

export function validationSteps(cells: readonly ValidatedCells[]): Step[] {
  if (!supportsExcelApi('1.8')) return [];
  return cells.map(({ validation, ...stretch }) => ({
    cost: RANGE_COST,
    apply(sheet) {
      const { hint, refusal } = validationTexts(validation);
      const { dataValidation } = rangeOf(sheet, stretch);
      dataValidation.clear();
      const rule = ruleOf(validation);
      if (rule) {
        dataValidation.rule = rule;
        dataValidation.errorAlert = { showAlert: true, style: 'Stop', title: 'Headroom', message: refusal };
      }
      if (hint) dataValidation.prompt = { showPrompt: true, title: '', message: hint };
    },
  }));
}

export function linkSteps(links: readonly Link[]): Step[] {
  return links.map(({ text, location, ...cell }) => ({
    cost: RANGE_COST,
    apply(sheet) {
      const range = rangeOf(sheet, { ...cell, height: 1 });
      // Excel takes a link's text as if it were typed, so the real one goes in afterwards.
      range.hyperlink = { documentReference: location, textToDisplay: 'Sheet' };
      range.values = [[typedValue(text)]];
      applyStyle(range, BLOCK_STYLES.link);
    },
  }));
}

export function setUpPrinting(sheet: Excel.Worksheet, print: PrintSetup): void {
  const { pageLayout, horizontalPageBreaks } = sheet;
  pageLayout.setPrintArea(sheet.getRangeByIndexes(0, 0, print.rows, print.columns));
  if (print.titleRow !== undefined)
    pageLayout.setPrintTitleRows(sheet.getRange(`${print.titleRow + 1}:${print.titleRow + 1}`));
  pageLayout.orientation = print.isLandscape ? 'Landscape' : 'Portrait';
  pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: print.isOnePage ? 1 : 0 };
  pageLayout.leftMargin = pageLayout.rightMargin = MARGINS.side * POINTS_PER_INCH;
  pageLayout.topMargin = MARGINS.top * POINTS_PER_INCH;
  pageLayout.bottomMargin = MARGINS.bottom * POINTS_PER_INCH;
  const { left, centre, right } = footerOf(print.remark);
  pageLayout.headersFooters.defaultForAllPages.set({
    leftFooter: left,
    centerFooter: centre,
    rightFooter: right,
  });
  horizontalPageBreaks.removePageBreaks();
  for (const row of print.breaks) horizontalPageBreaks.add(`A${row + 1}`);
}
