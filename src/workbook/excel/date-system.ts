import { toExcelSerial, type DateSystem } from '../../series/excel-serial.ts';

/** No released API has the workbook's 1904 flag, so this asks Excel for the serial of a known date. */
export async function readDateSystem(context: Excel.RequestContext): Promise<DateSystem> {
  const serial = context.workbook.functions.date(2000, 1, 1).load('value');
  await context.sync();
  return serial.value === toExcelSerial(Date.UTC(2000, 0, 1), 1904) ? 1904 : 1900;
}
