import { extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Argument, type Command } from 'commander';
import { HeadroomError } from '../../common/errors.ts';
import {
  SAMPLE_HEADER_ROWS,
  SAMPLE_NAMES,
  sampleSheets,
  type SampleName,
} from '../../sample/sample-workbook.ts';
import { cellText } from '../../study/tables/input-rows.ts';
import { checkOutputPath, writeWhole } from '../output-file.ts';
import type { Terminal } from '../terminal.ts';
import { csvText } from '../text-formats.ts';

function countersCsv(sample: SampleName): AsyncIterable<string> {
  const [header, ...rows] = sampleSheets(sample)[0]
    .rows.slice(SAMPLE_HEADER_ROWS - 1)
    .map((row) => row.map(cellText));
  return csvText(header, [rows]);
}

async function sampleXlsx(sample: SampleName): Promise<Uint8Array> {
  const [{ startWithSample }, { MemoryWorkbook }, { workbookToXlsx }] = await Promise.all([
    import('../../workbook/load-sample.ts'),
    import('../../workbook/memory-workbook.ts'),
    import('../../workbook/xlsx-writer.ts'),
  ]);
  const workbook = new MemoryWorkbook();
  await startWithSample(workbook, sample);
  return workbookToXlsx(workbook.content);
}

export function addSampleCommand(program: Command, terminal: Terminal): void {
  program
    .command('sample')
    .description("write a made-up network's counters, to try the other commands on")
    .addArgument(new Argument('[network]', 'LTE cells or UMTS RNCs').choices(SAMPLE_NAMES).default('lte'))
    .option(
      '--out <file>',
      'a .csv file, or an .xlsx file that also has the settings (default: CSV on standard output)',
    )
    .action(async (sample: SampleName, { out }: { out?: string }) => {
      if (out === undefined) return pipeline(countersCsv(sample), terminal.out, { end: false });
      const format = extname(out).toLowerCase();
      if (format !== '.csv' && format !== '.xlsx')
        throw new HeadroomError('usage', `--out ${out}: the name must end in .xlsx or .csv.`);
      await checkOutputPath('--out', out, []);
      await writeWhole(out, format === '.csv' ? countersCsv(sample) : [await sampleXlsx(sample)]);
    });
}
