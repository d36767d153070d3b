// The part of Excel's object model that the stand-in knows, under the names that Office.js sends.
import { toExcelSerial } from '../../../src/series/excel-serial.ts';
import type { Book } from './book.ts';
import { chartsApi } from './chart-api.ts';
import { check } from './errors.ts';
import { pageApi } from './feature-api.ts';
import { checkWritable, formatApi, isBoolean, RangeApi, settable } from './range-api.ts';
import { COLUMNS, parseArea, ROWS, type Sheet } from './sheet.ts';
import { tablesApi } from './table-api.ts';

function sheetApi(book: Book, sheet: Sheet) {
  const range = (area) => new RangeApi(book, sheet, area);
  return settable({ Gridlines: isBoolean }, (_, shown) => (sheet.gridlines = shown), {
    Id: sheet.id,
    get Name() {
      return sheet.name;
    },
    set Name(name) {
      book.renameSheet(sheet.id, name);
    },
    get Visibility() {
      return sheet.visibility;
    },
    set Visibility(visibility) {
      sheet.visibility = visibility;
    },
    set Position(index) {
      book.sheets = book.sheets.filter((each) => each !== sheet).toSpliced(index, 0, sheet);
    },
    Protection: { Protected: sheet.protected },
    Charts: chartsApi(book, sheet),
    Tables: tablesApi(book, sheet),
    ...pageApi(sheet),
    AutoFilter: {
      Enabled: sheet.hasFilter,
      Remove() {
        checkWritable(sheet);
        sheet.hasFilter = false;
        sheet.hiddenRows.clear();
      },
    },
    FreezePanes: {
      FreezeRows: (count) => void (sheet.frozenRows = count),
      Unfreeze: () => void (sheet.frozenRows = 0),
    },
    Activate() {
      check(sheet.visibility === 'Visible', 'A hidden sheet cannot be shown.', 'InvalidOperation');
      book.active = sheet;
    },
    GetRange: (address) =>
      range(address ? parseArea(address) : { row: 0, column: 0, height: ROWS, width: COLUMNS }),
    GetRangeByIndexes: (row, column, height, width) => range({ row, column, height, width }),
    GetRanges(addresses) {
      check(addresses.length <= 255, 'The address is too long.');
      return { Format: formatApi(sheet, addresses.split(book.listSeparator).map(parseArea)) };
    },
    GetUsedRangeOrNullObject() {
      const area = sheet.usedArea();
      return area ? range(area) : null;
    },
    _RegisterDataChangedEvent: () => void (sheet.watched = true),
    _RegisterSelectionChangedEvent: () => void (sheet.selectionsWatched = true),
    _RegisterCalculatedEvent: () => void (sheet.calculationsWatched = true),
  });
}

function namesApi(book: Book) {
  const find = (name: string) => book.names.find((each) => each.name.toLowerCase() === name.toLowerCase());
  const nameApi = (named) => {
    const sheet = named.sheet?.name;
    const prefix = /^[a-z]+$/i.test(sheet) ? sheet : `'${sheet?.replaceAll("'", "''")}'`;
    return settable({ Visible: isBoolean }, (_, visible) => (named.visible = visible), {
      _Id: named.name,
      Name: named.name,
      Formula: `=${sheet ? prefix : '#REF'}!$1:$1048576`,
      Delete: () => void book.names.splice(book.names.indexOf(named), 1),
    });
  };
  return {
    get items() {
      return book.names.map(nameApi);
    },
    GetItem(name) {
      check(find(name), 'No such name.', 'ItemNotFound');
      return nameApi(find(name));
    },
    GetItemOrNullObject: (name) => (find(name) ? nameApi(find(name)) : null),
    Add(name, formula) {
      check(/^[a-z_][\w.]{0,254}$/i.test(name), `"${name}" cannot be a name.`);
      check(!find(name), `"${name}" is taken.`, 'ItemAlreadyExists');
      const sheet = /^='(.+)'!\$1:\$1048576$/.exec(formula)?.[1].replaceAll("''", "'");
      check(sheet, 'The stand-in knows only names of whole sheets.');
      book.names.push({ name, sheet: book.sheet(sheet), visible: true });
      return nameApi(book.names.at(-1));
    },
  };
}

function customXmlApi(book: Book) {
  const partApi = (xml: string) => ({ Id: String(book.customXml.indexOf(xml)), GetXml: () => xml });
  const GetItem = (id) => partApi(book.customXml[id]);
  return {
    GetItem,
    GetByNamespace: (namespace) => ({
      items: book.customXml.filter((xml) => xml.includes(`xmlns="${namespace}"`)).map(partApi),
      GetItem,
    }),
  };
}

export function workbookApi(book: Book) {
  return {
    Worksheets: {
      get items() {
        return book.sheets.map((sheet) => sheetApi(book, sheet));
      },
      GetItem: (key) => sheetApi(book, book.sheet(key)),
      Add: (name) => sheetApi(book, book.addSheet(name)),
      _RegisterAddedEvent: () => void book.watched.add('added'),
      _RegisterDeletedEvent: () => void book.watched.add('deleted'),
    },
    Tables: tablesApi(book),
    GetSelectedRange: () => new RangeApi(book, book.active, parseArea(book.selected)),
    Names: namesApi(book),
    Protection: { Protected: book.protected },
    CustomXmlParts: customXmlApi(book),
    Application: { DecimalSeparator: book.decimalSeparator },
    Functions: {
      Date: (year, month, day) => ({ Value: toExcelSerial(Date.UTC(year, month - 1, day), book.dateSystem) }),
    },
  };
}
