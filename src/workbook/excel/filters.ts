import { supportsExcelApi } from './batch.ts';

/** With a filter on, Excel writes to the wrong rows and clears only those on show. */
export async function showAllRows(context: Excel.RequestContext, sheet: Excel.Worksheet): Promise<void> {
  const tables = sheet.tables.load('items/id');
  const filter = supportsExcelApi('1.9') ? sheet.autoFilter.load('enabled') : undefined;
  await context.sync();
  for (const table of tables.items) table.clearFilters();
  if (filter?.enabled) filter.remove();
  sheet.getRange().rowHidden = false;
}
