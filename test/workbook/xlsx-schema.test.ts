import { strFromU8, unzipSync } from 'fflate';
import { Parser } from 'saxen';
import { expect, test } from 'vitest';
import { loadSample } from '../../src/workbook/load-sample.ts';
import { MemoryWorkbook } from '../../src/workbook/memory-workbook.ts';
import { workbookToXlsx } from '../../src/workbook/xlsx-writer.ts';
import { barSheet, resultSheet, tableSheet } from './examples.ts';

const AXIS =
  'axId scaling delete axPos majorGridlines minorGridlines title numFmt majorTickMark minorTickMark tickLblPos spPr txPr crossAx crosses';

/** The order of children in the schemas of ECMA-376, for the elements that Headroom adds to or edits. */
const ORDERS = {
  worksheet:
    'sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetProtection autoFilter mergeCells conditionalFormatting dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks drawing tableParts',
  workbook: 'fileVersion workbookPr bookViews sheets definedNames calcPr',
  styleSheet: 'numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs tableStyles',
  dxf: 'font numFmt fill alignment border',
  table: 'autoFilter sortState tableColumns tableStyleInfo',
  'c:chart': 'title autoTitleDeleted plotArea legend plotVisOnly dispBlanksAs',
  'c:ser': 'idx order tx spPr invertIfNegative marker dPt dLbls trendline errBars cat xVal val yVal smooth',
  'c:marker': 'symbol size spPr',
  'c:barChart': 'barDir grouping varyColors ser dLbls gapWidth overlap axId',
  'c:valAx': `${AXIS} crossBetween majorUnit minorUnit`,
  'c:catAx': `${AXIS} auto lblAlgn lblOffset`,
};

/** Each element of the file, as its name and then its children's. */
function elementsOf(file) {
  const elements = [];
  for (const [path, bytes] of Object.entries(unzipSync(file))) {
    const open = [[]];
    const parser = new Parser();
    parser.on('openTag', (name) => {
      open.at(-1).push(name.replace('c:', ''));
      open.push([name]);
    });
    parser.on('closeTag', () => elements.push(open.pop()));
    parser.on('error', (error) => expect.unreachable(`${path}: ${error.message}`));
    parser.parse(strFromU8(bytes));
  }
  return elements;
}

test("the parts of a written workbook keep to the schema's order", async () => {
  const workbook = new MemoryWorkbook();
  await loadSample(workbook, 'rnc');
  for (const name of ['Data', 'Unit Load']) workbook.deleteSheet(name);
  const values = new Array(30).fill('<"&">');
  const columns = [
    { header: 'Status', format: 'text', values, tones: values.map(() => 'bad'), links: ['Bars'] },
    {
      header: 'Offset',
      format: 'share',
      values: values.map(() => 0),
      input: { kind: 'number', hint: '<&>' },
    },
  ];
  const whole = tableSheet('All', columns);
  const sheets = [
    resultSheet(),
    barSheet(),
    { ...whole, charts: resultSheet().charts, print: { ...whole.print, breaks: [9] } },
  ];
  for (const sheet of sheets) await workbook.writeResult(sheet);

  const elements = elementsOf(await workbookToXlsx(workbook.content));
  for (const [name, order] of Object.entries(ORDERS)) {
    const found = elements.filter(([each]) => each === name).map(([, ...children]) => [...new Set(children)]);
    expect(found, name).not.toHaveLength(0);
    for (const children of found)
      expect(children, name).toEqual(order.split(' ').filter((child) => children.includes(child)));
  }
  const features = [
    'conditionalFormatting',
    'dataValidations',
    'hyperlinks',
    'rowBreaks',
    'drawing',
    'tableParts',
  ];
  expect(elements).toContainEqual(expect.arrayContaining(['worksheet', ...features]));
});
