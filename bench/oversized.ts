import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { HeadroomError } from '../src/common/errors.ts';
import { readSources } from '../src/import/read.ts';
import { tar } from '../test/import/tar-file.ts';
import { zip } from '../test/import/workbook-file.ts';
import { cpuMilliseconds, printTable } from './harness.ts';

const CAP = { cpuSeconds: 20, megabytes: 1024 };
const TABLE = 'Time,Cell,Load\n2025-03-10,A,1\n';
const PERIOD = '<granPeriod duration="PT900S" endTime="2025-03-10T00:15:00Z"/>';

const repeated = (count: number, make: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => make(i)).join('');
const measInfo = (body: string): string =>
  `<measCollecFile><measInfo>${PERIOD}${body}</measInfo></measCollecFile>`;
const oneValue = (object: string, result: string): string =>
  `<measValue measObjLdn="${object}"><r p="1">${result}</r></measValue>`;
const ofOneCounter = (values: string): string => measInfo(`<measType p="1">pmA</measType>${values}`);
const omes = (body: string): string =>
  `<OMeS><PMSetup startTime="2025-03-10T00:00:00" interval="15"><PMMOResult>${body}</PMMOResult></PMSetup></OMeS>`;
const emptyLines = (megabytes: number): Buffer => gzipSync(Buffer.alloc(megabytes << 20, '\n'));
const filesOf = (count: number, content: string | Buffer): object =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`${i}`, content]));

function workbook(sheets: number, rows: string): Uint8Array {
  const link = (i: number): string => `<Relationship Id="r${i}" Type="x/worksheet" Target="s.xml"/>`;
  return zip({
    'xl/workbook.xml': `<workbook>${repeated(sheets, (i) => `<sheet name="S${i}" id="r${i}"/>`)}</workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${repeated(sheets, link)}</Relationships>`,
    'xl/s.xml': `<worksheet>${rows}</worksheet>`,
  });
}

const CASES: Record<string, () => string | Uint8Array> = {
  '.gz of 4 GB of empty lines': () => Buffer.concat(new Array(256).fill(emptyLines(16))),
  '.tar of 200 such .gz of 100 MB': () => tar(filesOf(200, emptyLines(100))),
  '.tar.gz of 20,000 small tables': () => gzipSync(tar(filesOf(20_000, TABLE))),
  '.zip of 60,000 empty files': () => zip(filesOf(60_000, '')),
  '.xlsx of 50,000 sheets that share one part': () => workbook(50_000, '<row/>'.repeat(100_000)),
  '.xlsx with a cell in the last column of 200,000 rows': () =>
    workbook(1, '<row><c r="XFD1"><v>1</v></c></row>'.repeat(200_000)),
  'CSV of 16,000 columns of one name': () =>
    `Time${',Load'.repeat(16_000)}\n2025-03-10${',1'.repeat(16_000)}\n`,
  'CSV with a name of 1 MB': () => `${TABLE}2025-03-10,${'a'.repeat(1e6)},1\n`,
  'CSV with a header of 1 MB': () => TABLE.replace('Load', '(a'.repeat(5e5)),
  'CSV with a number of 1 MB': () => `${TABLE}2025-03-11,A,${'1 '.repeat(5e5)}Mb/s\n`,
  'CSV of 5,000 tables': () => repeated(5000, (i) => TABLE.replace('Load', `Load ${i}`)),
  'XML with a name of 1 MB': () =>
    ofOneCounter(oneValue('a=b/'.repeat(25e4), '1') + oneValue('a/'.repeat(5e5), '1')),
  'XML with a list of a million bins': () => ofOneCounter(oneValue('Cell=A', '1,'.repeat(1e6))),
  'XML of 200,000 objects of one short name': () =>
    ofOneCounter(repeated(200_000, (i) => oneValue(`Site=${i},Cell=A`, '1'))),
  'XML of 200,000 counters': () =>
    omes(`<MO><DN>A-1</DN></MO><PMTarget>${repeated(200_000, (i) => `<M${i}>1</M${i}>`)}</PMTarget>`),
  'XML of 100,000 names for one object': () =>
    omes(repeated(100_000, (i) => `<MO><DN>A-${i}</DN></MO><PMTarget><M>1</M></PMTarget>`)),
  'XML nested 100,000 deep': () => measInfo('<a>'.repeat(1e5)),
};

async function measure(name: string): Promise<(string | number)[]> {
  const content = CASES[name]();
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  const before = cpuMilliseconds();
  const outcome = await readSources([
    { kind: 'file', name: 'file', size: bytes.length, open: () => [bytes] },
  ]).then(
    () => 'read',
    (error) => (error instanceof HeadroomError ? 'refused' : Promise.reject(error)),
  );
  return [outcome, (cpuMilliseconds() - before) / 1000, Math.round(process.resourceUsage().maxRSS / 1024)];
}

/** Each file is read in a process of its own, so that its peak memory is known. Fails if any passes a cap. */
export function run(): void {
  const rows = Object.keys(CASES).map((name) => {
    const { stdout, status } = spawnSync(
      process.execPath,
      ['--import', 'tsx', fileURLToPath(import.meta.url), name],
      {
        encoding: 'utf8',
        timeout: 2000 * CAP.cpuSeconds,
      },
    );
    return [name, ...(status === 0 ? JSON.parse(stdout) : ['crashed or stopped', NaN, NaN])];
  });
  printTable('Oversized files', ['File', 'Outcome', 'CPU s', 'Peak MB'], rows);
  const over = rows.filter(
    ([, , seconds, megabytes]) => !(seconds <= CAP.cpuSeconds && megabytes <= CAP.megabytes),
  );
  if (over.length > 0)
    throw new Error(
      `Past ${CAP.cpuSeconds} s or ${CAP.megabytes} MB: ${over.map(([name]) => name).join('; ')}.`,
    );
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  console.log(JSON.stringify(await measure(process.argv[2])));
