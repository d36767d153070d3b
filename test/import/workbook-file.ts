import { strToU8, zipSync } from 'fflate';
import { columnLetters } from '../../src/import/cells.ts';
import { toExcelSerial } from '../../src/series/excel-serial.ts';

export const escapeXml = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

export const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([path, one]) => [path, typeof one === 'string' ? strToU8(one) : one]),
    ),
  );

function cellXml(cell, address) {
  if (cell === null) return `<c r="${address}"/>`;
  if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === 'string')
    return `<c r="${address}" t="inlineStr"><is><t>${escapeXml(cell)}</t></is></c>`;
  if (cell.kind === 'time') return `<c r="${address}" s="1"><v>${toExcelSerial(cell.time)}</v></c>`;
  if (cell.kind === 'percent') return `<c r="${address}" s="2"><v>${cell.fraction}</v></c>`;
  if (cell.kind === 'clock') return `<c r="${address}" s="3"><v>${cell.days}</v></c>`;
  return `<c r="${address}" t="e"><v>${cell.code}</v></c>`;
}

/** A bare .xlsx of rows of cells by sheet name. */
export function workbookFile(sheets, definedNames = '') {
  const names = Object.keys(sheets);
  const link = (id, type, target) =>
    `<Relationship Id="${id}" Type="relationships/${type}" Target="${target}"/>`;
  const rowXml = (cells, i) =>
    `<row r="${i + 1}">${cells.map((cell, j) => cellXml(cell, columnLetters(j) + (i + 1))).join('')}</row>`;
  return zip({
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, i) => `<sheet name="${name}" r:id="s${i}"/>`).join('')}</sheets>${definedNames}</workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${link('st', 'styles', 'styles.xml')}${names.map((_, i) => link(`s${i}`, 'worksheet', `s${i}.xml`)).join('')}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd hh:mm"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="10"/><xf numFmtId="20"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/s${i}.xml`,
        `<worksheet><sheetData>${sheets[name].map(rowXml).join('')}</sheetData></worksheet>`,
      ]),
    ),
  });
}
