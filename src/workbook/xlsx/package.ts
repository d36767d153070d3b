import { strFromU8, strToU8, unzipSync, zipSync, type Unzipped } from 'fflate';
import { SETTINGS_NAMESPACE, settingsXml } from '../carried-settings.ts';
import { conditionalFormatsOf, inputsOf, linksOf } from '../cell-features.ts';
import { CHART_LOOK, xScale } from '../native-charts.ts';
import type { SheetContent } from '../sheet-content.ts';
import { withFeatures, withToneStyles, type SheetFeatures } from './sheet-xml.ts';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const OFFICE_XML = 'http://schemas.openxmlformats.org/officeDocument/2006';
const SETTINGS_PART_ID = '{6C1B7A52-3E0D-4F89-9A47-52D8E1C0B6F3}';

/** Adds to a written file what the library has no setter for. */
export function finishPackage(
  file: Uint8Array,
  sheets: readonly SheetContent[],
  settings?: string,
): Uint8Array {
  const parts = unzipSync(file);
  // The library numbers a sheet's charts by their place.
  const charts = sheets.flatMap((sheet) =>
    sheet.result === undefined
      ? []
      : sheet.placed.charts.toSorted((a, b) => a.row - b.row || a.column - b.column),
  );
  charts.forEach((chart, i) =>
    edit(parts, `xl/charts/chart${i + 1}.xml`, (xml) =>
      withTick(restyle(inSchemaOrder(xml)), xScale(chart).tick),
    ),
  );
  sheets.forEach((sheet, i) => {
    const path = `xl/worksheets/sheet${i + 1}.xml`;
    parts[path] = withFeatures(parts[path], featuresOf(sheet, sheets));
  });
  edit(parts, 'xl/styles.xml', withToneStyles);
  edit(parts, 'xl/workbook.xml', hideMarks);
  if (settings !== undefined) addSettings(parts, settings);
  return zipSync(parts, { level: 3 });
}

function edit(parts: Unzipped, path: string, change: (xml: string) => string): void {
  parts[path] = strToU8(change(strFromU8(parts[path])));
}

function hideMarks(xml: string): string {
  return xml.replace(/<definedName name="Headroom\.[^"]*"/g, '$& hidden="1"');
}

function featuresOf(sheet: SheetContent, sheets: readonly SheetContent[]): SheetFeatures {
  if (sheet.result === undefined)
    return { formats: [], validated: sheet.validated ?? [], links: [], breaks: [] };
  const { placed } = sheet;
  return {
    formats: conditionalFormatsOf(placed),
    validated: inputsOf(placed),
    links: linksOf(placed, sheets),
    breaks: placed.print?.breaks ?? [],
  };
}

/** The library writes an XY series' marker before its line. Excel may refuse a chart that is out of order. */
function inSchemaOrder(xml: string): string {
  return xml.replace(/(<c:marker>(?:(?!<\/c:marker>).)*<\/c:marker>)(<c:spPr>.*?<\/c:spPr>)/g, '$2$1');
}

function lineXml(colour: string): string {
  const fill = `<a:solidFill><a:srgbClr val="${colour.slice(1).toUpperCase()}"/></a:solidFill>`;
  return `<c:spPr><a:ln w="9525">${fill}</a:ln></c:spPr>`;
}

/** Pale lines, wide bars, labels at the edge of the plot even where values are negative, and filtered rows drawn. */
function restyle(xml: string): string {
  return xml
    .replace('<c:plotVisOnly val="1"/>', '<c:plotVisOnly val="0"/>')
    .replace(/(<c:barChart>.*?)(?=<c:axId)/, `$1<c:gapWidth val="${CHART_LOOK.barGap}"/>`)
    .replaceAll('<c:majorGridlines/>', `<c:majorGridlines>${lineXml(CHART_LOOK.grid)}</c:majorGridlines>`)
    .replaceAll('<c:tickLblPos val="nextTo"/>', `<c:tickLblPos val="low"/>${lineXml(CHART_LOOK.axis)}`);
}

/** The first value axis of an XY chart is its x axis. */
function withTick(xml: string, tick: number | undefined): string {
  return tick === undefined ? xml : xml.replace('</c:valAx>', `<c:majorUnit val="${tick}"/>$&`);
}

function addSettings(parts: Unzipped, settings: string): void {
  const relation = (id: string, type: string, target: string): string =>
    `<Relationship Id="${id}" Type="${OFFICE_XML}/relationships/${type}" Target="${target}"/>`;
  const add = (path: string, xml: string): void => void (parts[path] = strToU8(DECLARATION + xml));

  add('customXml/item1.xml', settingsXml(settings));
  add(
    'customXml/itemProps1.xml',
    `<ds:datastoreItem ds:itemID="${SETTINGS_PART_ID}" xmlns:ds="${OFFICE_XML}/customXml">` +
      `<ds:schemaRefs><ds:schemaRef ds:uri="${SETTINGS_NAMESPACE}"/></ds:schemaRefs></ds:datastoreItem>`,
  );
  add(
    'customXml/_rels/item1.xml.rels',
    '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">' +
      `${relation('rId1', 'customXmlProps', 'itemProps1.xml')}</Relationships>`,
  );
  edit(parts, 'xl/_rels/workbook.xml.rels', (xml) =>
    xml.replace('</Relationships>', `${relation('rIdSettings', 'customXml', '../customXml/item1.xml')}$&`),
  );
  edit(parts, '[Content_Types].xml', (xml) =>
    xml.replace(
      '</Types>',
      '<Override PartName="/customXml/itemProps1.xml" ' +
        'ContentType="application/vnd.openxmlformats-officedocument.customXmlProperties+xml"/>$&',
    ),
  );
}
