import { strFromU8, strToU8, unzipSync, zipSync, type Unzipped } from 'fflate';
import { columnLetters } from '../../import/cells.ts';
import { CHART_LOOK, xScale } from '../chart-plan.ts';
import { SETTINGS_NAMESPACE, settingsXml } from '../carried-settings.ts';
import type { SheetContent } from '../sheet-content.ts';
import { printAreasOf } from './print-areas.ts';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const OFFICE_XML = 'http://schemas.openxmlformats.org/officeDocument/2006';
/** Keeps the name within the length of a formula. */
const MOST_PRINT_AREAS = 100;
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
    edit(parts, `xl/charts/chart${i + 1}.xml`, (xml) => withTick(restyle(xml), xScale(chart).tick)),
  );
  edit(parts, 'xl/workbook.xml', (xml) => withPrintAreas(hideMarks(xml), sheets));
  if (settings !== undefined) addSettings(parts, settings);
  return zipSync(parts, { level: 3 });
}

function edit(parts: Unzipped, path: string, change: (xml: string) => string): void {
  parts[path] = strToU8(change(strFromU8(parts[path])));
}

function hideMarks(xml: string): string {
  return xml.replace(/<definedName name="Headroom\.[^"]*"/g, '$& hidden="1"');
}

function withPrintAreas(xml: string, sheets: readonly SheetContent[]): string {
  const pattern = /(name="_xlnm\.Print_Area" localSheetId="(\d+)">)([^<]*!)[^<]*/g;
  return xml.replace(pattern, (whole, tag: string, index: string, prefix: string) => {
    const sheet = sheets[Number(index)];
    const areas = sheet.result === undefined ? [] : printAreasOf(sheet.placed).slice(0, MOST_PRINT_AREAS);
    const addresses = areas.map(
      ({ top, bottom, left, right }) =>
        `${prefix}$${columnLetters(left)}$${top + 1}:$${columnLetters(right - 1)}$${bottom}`,
    );
    return areas.length > 0 ? tag + addresses.join(',') : whole;
  });
}

function lineXml(colour: string): string {
  const fill = `<a:solidFill><a:srgbClr val="${colour.slice(1).toUpperCase()}"/></a:solidFill>`;
  return `<c:spPr><a:ln w="9525">${fill}</a:ln></c:spPr>`;
}

/** Pale lines, wide bars, and labels at the edge of the plot even where the values are negative. */
function restyle(xml: string): string {
  return xml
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
