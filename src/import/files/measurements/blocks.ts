import type { CellBlock } from '../../cells.ts';
import { isNoTableError, noTableError } from '../../notes.ts';
import type { FileSource } from '../../source.ts';
import type { DecodeOptions } from '../decode.ts';
import { scanXml, type XmlHandler } from '../xml.ts';
import { MeasCollecReader } from './meas-collec.ts';
import { OmesReader } from './omes.ts';
import { MeasurementRows } from './rows.ts';

const MEAS_COLLEC_ROOTS = ['measCollecFile', 'measDataFile', 'measCollec', 'measData', 'mdc'];

/** Hands a file's tags to the reader for its root. */
function readerOf(file: string, rows: MeasurementRows): XmlHandler {
  let reader: Required<XmlHandler> | undefined;
  const byRoot = (root: string): Required<XmlHandler> => {
    if (MEAS_COLLEC_ROOTS.includes(root)) return new MeasCollecReader(file, rows);
    if (root === 'OMeS') return new OmesReader(file, rows);
    throw noTableError(
      `${file} is XML or HTML that begins with <${root}>, not a 3GPP or Nokia OMeS measurement file. ` +
        'Export it as CSV, or open it in Excel and save it as .xlsx.',
    );
  };
  return {
    open: (tag, attribute) => (reader ??= byRoot(tag)).open(tag, attribute),
    close: (tag, text) => reader?.close(tag, text),
  };
}

/** Measurement files as one table, since a network writes a file for each node and period. */
export async function* measurementBlocks(
  name: string,
  files: readonly FileSource[],
  options: DecodeOptions,
): AsyncGenerator<CellBlock> {
  const rows = new MeasurementRows();
  let nextRow = 0;
  const takeBlock = (): CellBlock => {
    const block = { firstRow: nextRow, rows: rows.take() };
    nextRow += block.rows.length;
    return block;
  };
  for (const file of files) {
    try {
      const scan = scanXml(file, readerOf(file.name, rows), options);
      while (!(await scan.next()).done) yield takeBlock();
    } catch (error) {
      if (!isNoTableError(error) || files.length === 1) throw error;
      options.notes?.warn(`Skipped: ${error.message}`);
    }
  }
  rows.finish(name, options.notes);
  yield takeBlock();
}
