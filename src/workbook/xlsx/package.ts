import { unzipSync } from 'fflate';
import type { DateSystem } from '../../series/excel-serial.ts';
import { conditionalFormatsOf, inputsOf, linksOf } from '../cell-features.ts';
import { CHART_LOOK, xScale } from '../native-charts.ts';
import type { SheetContent } from '../sheet-content.ts';
import { encodeText, replaceElements, withAttributes } from './markup.ts';
import { OfficePackage } from './office-package.ts';
import { withFeatures, withToneStyles, type SheetFeatures } from './sheet-xml.ts';

export function writtenSheetPath(index: number): string {
  return `xl/worksheets/sheet${index + 1}.xml`;
}

/** Adds to a written file what the library has no setter for. */
export function finishPackage(
  written: Uint8Array,
  sheets: readonly SheetContent[],
  system?: DateSystem,
): OfficePackage {
  const file = new OfficePackage(Object.entries(unzipSync(written)));
  // The library numbers a sheet's charts by their place.
  const charts = sheets.flatMap((sheet) =>
    sheet.result === undefined
      ? []
      : sheet.placed.charts.toSorted((a, b) => a.row - b.row || a.column - b.column),
  );
  charts.forEach((chart, i) =>
    file.edit(`xl/charts/chart${i + 1}.xml`, (xml) =>
      withTick(withStatedDefaults(restyle(inSchemaOrder(xml))), xScale(chart).tick),
    ),
  );
  sheets.forEach((sheet, i) => {
    const path = writtenSheetPath(i);
    file.parts.set(path, withFeatures(file.parts.get(path)!, featuresOf(sheet, sheets, system), system));
    const table = sheet.result === undefined ? undefined : sheet.placed.table;
    if (table) file.edit(file.links(path, 'table')[0].path, (xml) => withColumnNames(xml, table.headers));
  });
  file.edit('xl/styles.xml', withToneStyles);
  file.edit(file.bookPath, hideMarks);
  return file;
}

/** A column's name must decode to its header cell, and the library encodes the cell alone. */
function withColumnNames(table: string, headers: readonly string[]): string {
  let next = 0;
  return replaceElements(table, 'tableColumn', (column) =>
    withAttributes(column, { name: encodeText(headers[next++]) }),
  );
}

function hideMarks(xml: string): string {
  return xml.replace(/<definedName name="Headroom\.[^"]*"/g, '$& hidden="1"');
}

function featuresOf(
  sheet: SheetContent,
  sheets: readonly SheetContent[],
  system?: DateSystem,
): SheetFeatures {
  if (sheet.result === undefined)
    return { formats: [], validated: sheet.validated ?? [], links: [], breaks: [] };
  const { placed } = sheet;
  return {
    formats: conditionalFormatsOf(placed, system),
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

/**
 * What a chart leaves unsaid is read by the defaults of the program that made the file. In a planner's file those
 * may draw gaps as zero, smooth the lines or hide the axes.
 */
function withStatedDefaults(xml: string): string {
  const off = (tag: string): string => `<c:${tag} val="0"/>`;
  return xml
    .replace('<c:chart>', `${off('roundedCorners')}$&`)
    .replace(/<c:layout\/>(?=<\/c:title>|<c:txPr>)/g, `$&${off('overlay')}`)
    .replace(/<c:(?:grouping|scatterStyle) [^>]*>/g, `$&${off('varyColors')}`)
    .replace(/<c:barChart>.*?<\/c:barChart>/, (bars) =>
      bars.replaceAll('<c:cat>', `${off('invertIfNegative')}$&`),
    )
    .replace(/<c:(line|scatter)Chart>.*?<\/c:\1Chart>/, (lines) =>
      lines.replaceAll('</c:ser>', `${off('smooth')}$&`),
    )
    .replaceAll('</c:scaling>', `$&${off('delete')}`)
    .replaceAll('<c:tickLblPos ', '<c:majorTickMark val="out"/><c:minorTickMark val="none"/>$&')
    .replace('</c:chart>', '<c:dispBlanksAs val="gap"/>$&');
}

/** The first value axis of an XY chart is its x axis. */
function withTick(xml: string, tick: number | undefined): string {
  return tick === undefined ? xml : xml.replace('</c:valAx>', `<c:majorUnit val="${tick}"/>$&`);
}
