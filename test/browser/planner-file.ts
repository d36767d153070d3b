// A planner's own workbook, with what Headroom has no model of. It is written by hand, not by our writer.
import { strToU8, zipSync } from 'fflate';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const LINKS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const root = (tag, content, attributes = '') =>
  `<${tag} xmlns="${MAIN}" xmlns:r="${LINKS}"${attributes}>${content}</${tag}>`;
const links = (...targets) =>
  '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">' +
  targets
    .map(([type, to], i) => `<Relationship Id="rId${i + 1}" Type="${LINKS}/${type}" Target="${to}"/>`)
    .join('') +
  '</Relationships>';
const override = (path, type) => `<Override PartName="/xl/${path}.xml" ContentType="${TYPE}.${type}+xml"/>`;

const dayRow = (r, load, formula) =>
  `<row r="${r}"><c r="A${r}" s="1"><v>${45360 + r}</v></c><c r="B${r}" s="2"><v>${load}</v></c>` +
  `<c r="D${r}">${formula}<v>${2 * load}</v></c></row>`;

export const PLANNER_PARTS = {
  '[Content_Types].xml':
    '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">' +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    '<Default Extension="xml" ContentType="application/xml"/>' +
    override('workbook', 'sheet.main') +
    override('worksheets/sheet1', 'worksheet') +
    override('worksheets/sheet2', 'worksheet') +
    override('tables/table1', 'table') +
    ['styles', 'sharedStrings', 'calcChain'].map((part) => override(part, part)).join('') +
    '</Types>',
  '_rels/.rels': links(['officeDocument', 'xl/workbook.xml']),
  'xl/_rels/workbook.xml.rels': links(
    ['worksheet', 'worksheets/sheet1.xml'],
    ['worksheet', 'worksheets/sheet2.xml'],
    ...['styles', 'sharedStrings', 'calcChain'].map((part) => [part, `${part}.xml`]),
  ),
  'xl/workbook.xml': root(
    'workbook',
    '<workbookPr/><sheets><sheet name="Data" sheetId="1" r:id="rId1"/><sheet name="Mine" sheetId="2" r:id="rId2"/></sheets>' +
      '<definedNames><definedName name="Peak">Data!$B$4</definedName>' +
      '<definedName name="Own" localSheetId="1">Mine!$A$1</definedName></definedNames>',
  ),
  'xl/worksheets/sheet1.xml': root(
    'worksheet',
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews>' +
      '<cols><col min="1" max="4" width="21" customWidth="1"/></cols><sheetData>' +
      '<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="s"><v>1</v></c></row>' +
      dayRow(2, 10, '<f t="shared" ref="D2:D4" si="0">B2*2+$B$9</f>') +
      dayRow(3, 20, '<f t="shared" si="0"/>') +
      dayRow(4, 30, '<f t="shared" si="0"/>') +
      '</sheetData><mergeCells count="1"><mergeCell ref="F1:G1"/></mergeCells>' +
      '<conditionalFormatting sqref="B2:B4"><cfRule type="expression" dxfId="0" priority="1"><formula>B2&gt;15</formula></cfRule></conditionalFormatting>' +
      '<dataValidations count="1"><dataValidation type="whole" operator="greaterThan" sqref="A2:B9"><formula1>0</formula1></dataValidation></dataValidations>' +
      '<tableParts count="1"><tablePart r:id="rId1"/></tableParts>',
  ),
  'xl/worksheets/_rels/sheet1.xml.rels': links(['table', '../tables/table1.xml']),
  'xl/tables/table1.xml': root(
    'table',
    '<autoFilter ref="A1:B4"/><tableColumns count="2"><tableColumn id="1" name="Day"/><tableColumn id="2" name="Load"/></tableColumns>',
    ' id="1" name="Loads" displayName="Loads" ref="A1:B4"',
  ),
  'xl/worksheets/sheet2.xml': root(
    'worksheet',
    '<sheetData><row r="1"><c r="A1"><f>SUM(Loads[Load])</f><v>60</v></c><c r="B1"><f t="array" ref="B1:B2">Data!B2:B3+1</f><v>11</v></c></row>' +
      '<row r="2"><c r="B2"><v>21</v></c></row></sheetData>',
  ),
  'xl/sharedStrings.xml': root('sst', '<si><t>Day</t></si><si><t>Load</t></si>'),
  'xl/calcChain.xml': root('calcChain', '<c r="D2" i="1"/>'),
  'xl/styles.xml': root(
    'styleSheet',
    '<numFmts count="1"><numFmt numFmtId="164" formatCode="0.0&quot; Mbps&quot;"/></numFmts><fonts count="1"><font/></fonts>' +
      '<cellXfs count="3"><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs>' +
      '<dxfs count="1"><dxf><font><b/></font></dxf></dxfs>',
  ),
};

/** `change` may rewrite the text of any part, and is also given its path. */
export function plannerFile(change = (xml) => xml, more = {}) {
  const parts = Object.entries({ ...PLANNER_PARTS, ...more });
  return zipSync(Object.fromEntries(parts.map(([path, xml]) => [path, strToU8(change(xml, path))])));
}
