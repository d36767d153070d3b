import type { Book } from './book.ts';
import { check } from './errors.ts';
import { checkWritable, isBoolean, RangeApi, settable } from './range-api.ts';
import { overlaps, type Sheet, type Table } from './sheet.ts';

function columnsApi(book: Book, sheet: Sheet, table: Table) {
  const nameAt = (index: number) => sheet.valueAt(table.area.row, table.area.column + index);
  const shift = (index: number, count: number) => {
    checkWritable(sheet);
    sheet.shiftCells(table.area, table.area.column + index, count);
    table.area = { ...table.area, width: table.area.width + count };
  };
  const columnApi = (column) => ({
    Id: column.id,
    Name: String(nameAt(table.columns.indexOf(column))),
    Delete() {
      check(table.columns.length > 1, 'A Table keeps one column.');
      shift(table.columns.indexOf(column), -1);
      table.columns = table.columns.filter((each) => each !== column);
    },
  });
  return {
    get items() {
      return table.columns.map(columnApi);
    },
    GetItem: (id) => columnApi(table.columns.find((column) => column.id === id)),
    GetItemAt(index) {
      check(table.columns[index], 'No such column.');
      return columnApi(table.columns[index]);
    },
    Add(place) {
      const appends = (place ?? -1) === -1;
      check(appends || table.columns[place], 'An index must be under the count of columns.');
      const index = appends ? table.columns.length : place;
      shift(index, 1);
      table.columns.splice(index, 0, { id: book.nextId() });
      sheet.setValue(table.area.row, table.area.column + index, `Column${table.columns.length}`);
      return columnApi(table.columns[index]);
    },
  };
}

function tableApi(book: Book, sheet: Sheet, table: Table) {
  const rules = { Style: (style) => /^TableStyle\w+\d$/.test(style), ShowHeaders: isBoolean };
  return settable(rules, () => checkWritable(sheet), {
    Id: table.id,
    get Name() {
      return table.name;
    },
    set Name(name) {
      check(/^[a-z_][\w.]*$/i.test(name) && !/^[a-z]{1,3}\d+$/i.test(name), `"${name}" cannot name a Table.`);
      const others = [...book.names, ...book.sheets.flatMap(({ tables }) => tables)].filter(
        (each) => each !== table,
      );
      check(!others.some((each) => each.name.toLowerCase() === name.toLowerCase()), `"${name}" is taken.`);
      table.name = name;
    },
    get ShowTotals() {
      return table.showTotals ?? false;
    },
    set ShowTotals(isShown) {
      table.showTotals = isShown;
    },
    Columns: columnsApi(book, sheet, table),
    Sort: { Clear() {} },
    ClearFilters: () => sheet.hiddenRows.clear(),
    GetRange: () =>
      new RangeApi(book, sheet, { ...table.area, height: table.area.height + Number(table.showTotals ?? 0) }),
    Resize({ area }: RangeApi) {
      check(
        area.row === table.area.row && area.width === table.area.width && area.height > 1,
        'The header stays.',
      );
      table.area = area;
    },
    Delete() {
      checkWritable(sheet);
      sheet.clear(table.area);
    },
  });
}

/** The Tables of one sheet, or without it of the whole workbook. */
export function tablesApi(book: Book, owner?: Sheet) {
  const all = () =>
    (owner ? [owner] : book.sheets).flatMap((sheet) =>
      sheet.tables.map((table) => tableApi(book, sheet, table)),
    );
  const GetItem = (id) => {
    const table = all().find(({ Id }) => Id === id);
    check(table, 'No such Table.', 'ItemNotFound');
    return table;
  };
  return {
    get items() {
      return all();
    },
    GetItem,
    Add({ sheet, area }: RangeApi, hasHeaders) {
      checkWritable(sheet);
      check(hasHeaders === true, 'Without headers, Excel moves the cells down.');
      check(!sheet.tables.some((table) => overlaps(table.area, area)), 'A Table cannot overlap another.');
      return GetItem(book.addTable(sheet.name, area).id);
    },
  };
}
