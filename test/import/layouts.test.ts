import { describe, expect, it } from 'vitest';
import { file, lines, range, read, sheet, timeCell } from './reading.ts';
import { workbookFile } from './workbook-file.ts';

const DAYS = ['2024-03-11', '2024-03-12', '2024-03-13'];
/** The rows for each of three days; `#` stands for the day's number. */
const daily = (header, ...rows) =>
  lines(
    header,
    DAYS.flatMap((day, i) => rows.map((row) => `${day},${row.replaceAll('#', i + 1)}`)),
  );

describe('columns', () => {
  it('keeps every true KPI, however dull its numbers or its name', async () => {
    const kpis = [
      'Zero',
      'Constant',
      'users',
      'value',
      'Average User Number',
      'Cell Availability',
      'Setup time',
      'Invalid cell ID',
      'Max No',
      'Cells',
      'Bytes',
      'Busy hour traffic',
      'Paid',
      'pmCellDowntimeAuto',
      'Samples',
      'Total',
      '1526726657',
      'Time (s)',
      'Latency',
      'Serial-like',
    ];
    const row = '0,5,#,#,#,100,#,#,#,3,171036450#,#,#,0,2024031#,#,#,#,#,4536#';
    const text = daily(`Date,Cell,${kpis}`, `A,${row}`, `B,${row}`).replace(/^2024-03-1\d/gm, '$& 08:00');
    expect((await read(text)).dataset.kpis).toEqual(kpis);
  });

  it('keeps a KPI called Data beside the dates', async () => {
    const { values } = await read(daily('Date,Data,Data (GB),HSDPA code', '4536#,#,#'));
    expect(Object.values(values)).toEqual([
      [45361, 45362, 45363],
      [1, 2, 3],
      [1, 2, 3],
    ]);
  });

  it('warns of a column taken for an id that behaves like a KPI', async () => {
    const rows = range(20, (i) => `2024-03-${10 + i},A,${i % 9},1`);
    expect((await read(lines('Date,Cell,Port,Load', rows))).warnings).toContain('Port was taken for an id');
  });

  it('takes ids, periods, coordinates and row numbers for no KPI', async () => {
    const header =
      'Index,Time,Period (min),eNodeB ID,LocalCell Id,CI,LAC,PCI,EARFCN,Latitude,Longitude,Integrity,Cell Name,Load';
    const rows = range(
      6,
      (i) =>
        `${i + 1},${DAYS[i >> 1]},1440,2915,${i % 2},410${i % 2},77,30${i % 2},1850,51.5,-0.1${i % 2},100%,C${i % 2},5`,
    );
    const { dataset, names } = await read(lines(header, rows));
    expect([dataset.kpis, names]).toEqual([['Load'], ['C0', 'C1']]);
    expect(dataset.elements[1].attributes).toMatchObject({
      'eNodeB ID': '2915',
      Longitude: '-0.11',
      'Cell Name': 'C1',
    });
  });

  it('cleans headers, and keeps their commas and counter ids', async () => {
    const { dataset } = await read(
      daily('Time,"Volume, DL",Users\u00a0 avg (M8051C55),Load,Load,Drops\n,,,,,M8006C176', '1,2,3,4,5'),
    );
    expect(dataset.kpis).toEqual([
      'Volume, DL',
      'Users avg (M8051C55)',
      'Load',
      'Load (2)',
      'Drops (M8006C176)',
    ]);
  });

  it('joins a header that spans two rows', async () =>
    expect((await read(daily('Time,Cell,Traffic,,Users\n,,DL,UL,', 'A,1,2,3'))).dataset.kpis).toEqual([
      'Traffic DL',
      'Traffic UL',
      'Users',
    ]));

  it('reads a table with no header', async () => {
    const { values, warnings } = await read(daily('', 'A,#'));
    expect([values, warnings]).toEqual([{ 'A|Column C': [1, 2, 3] }, expect.stringContaining('no header')]);
  });

  it('follows corrections by header, wherever the column stands', async () => {
    const columns = [
      { header: 'pci', role: 'kpi' },
      { header: 'Code', role: 'element' },
      { header: 'Load', role: 'ignore' },
    ];
    for (const text of [
      daily('Time,Cell,Code,PCI,Load', 'A,7,#,1'),
      daily('Time,Load,PCI,Code,Cell', '1,#,7,A'),
    ]) {
      expect((await read(text, { columns })).values).toEqual({ '7|PCI': [1, 2, 3] });
    }
  });

  it('keeps names that look like code or like properties of objects as text', async () => {
    const { values, dataset } = await read(daily('Time,Cell,__proto__,<b>', '=cmd(),x,#', 'constructor,y,#'));
    expect(Object.keys(values)).toEqual(['=cmd()|<b>', 'constructor|<b>']);
    expect(Object.entries(dataset.elements[0].attributes)).toContainEqual(['__proto__', 'x']);
  });
});

describe('elements', () => {
  it.each([
    ['leading zeros', 'Code X', ['007', '070']],
    ['18 digits', 'CGI', ['460001234567890123', '460001234567890124']],
    ['an exponent', '小区编号', ['2.2265366483183206e+17', '2.2265366483183209e+17']],
    ['a header that tells nothing', 'Komorka', ['4100', '4101']],
    ['names like dates', 'Cell', ['MAR01', 'MAR02']],
  ])('may be ids with %s', async (_, header, ids) => {
    const { names, dataset } = await read(daily(`Time,${header},Load`, `${ids[0]},#`, `${ids[1]},1#`));
    expect([names, dataset.kpis]).toEqual([ids, ['Load']]);
  });

  it('are named by site and id where ids repeat across sites', async () => {
    const { names } = await read(
      daily('Time,Vendor,Site ID,Site,Cell ID,Load', 'X,1,North,1,#', 'X,1,North,2,#', 'X,2,South,1,#'),
    );
    expect(names).toEqual(['North / 1', 'North / 2', 'South / 1']);
  });

  it('stay apart where ids repeat across files', async () => {
    const files = ['North', 'South'].map((site) =>
      file(daily('Time,Site,Cell ID,Load', `${site},1,#`, `${site},2,#`), site),
    );
    expect((await read(files)).names).toEqual(['North / 1', 'North / 2', 'South / 1', 'South / 2']);
  });

  it('stay apart where they never report at the same time', async () =>
    expect(
      (await read(lines('Time,Site,Cell ID,Load', `${DAYS[0]},North,1,5`, `${DAYS[1]},North,2,6`))).names,
    ).toEqual(['1', '2']));

  it('take the finest name when there is only one', async () =>
    expect((await read(daily('Time,Cell Name,RNC name,Status,Load', 'A1,RNC01,ok,#'))).names).toEqual([
      'A1',
    ]));

  it('stay whole across a re-homing, under the new parent', async () => {
    const { values, dataset } = await read(daily('Time,RNC,Cell,Load', 'R#,A,#', 'R1,B,#'));
    expect([values['A|Load'], dataset.elements[0].attributes.RNC]).toEqual([[1, 2, 3], 'R3']);
  });

  it('are not split by a column that differs on every row', async () =>
    expect((await read(daily('Time,Reference,Komorka,Load', 'a#,A,#', 'b#,B,#'))).names).toEqual(['A', 'B']));

  it('keep numeric unit types and ids as attributes', async () => {
    const { dataset } = await read(
      daily('Time,RNC,Unit type,Unit id,M592C0,M592C1', 'R1,329,0,#,5', 'R1,329,1,#,5', 'R1,330,0,#,5'),
    );
    expect(dataset.kpis).toEqual(['M592C0', 'M592C1']);
    expect(dataset.elements[2].attributes).toEqual({ RNC: 'R1', 'Unit type': '330', 'Unit id': '0' });
  });

  it('are named after their files where each file is one of them', async () => {
    const files = [
      file(daily('Time,Load', '#'), 'in/north.csv'),
      file(daily('Time,Load', '1#'), 'in/south.csv'),
    ];
    expect((await read(files)).values).toEqual({ 'north|Load': [1, 2, 3], 'south|Load': [11, 12, 13] });
  });

  it('come from Huawei object names', async () => {
    const object = (id) =>
      `"N1/Cell:eNodeB Function Name=N1, Local Cell ID=${id}, Cell Name=N1_${id}, Cell FDD TDD indication=CELL_FDD"`;
    const header = 'Result Time,Granularity Period,Object Name,Reliability,"1526726657"\n,Minutes,,,None';
    const { values } = await read(
      daily(header, `1440,${object(1)},Reliable,#`, `1440,${object(2)},Reliable,0`),
    );
    expect(values).toEqual({ 'N1_1|1526726657': [1, 2, 3], 'N1_2|1526726657': [0, 0, 0] });
  });
});

describe('rows', () => {
  it('keeps the later of two that conflict, and reports it', async () => {
    const { values, warnings } = await read(
      `${daily('Time,Cell,Load', 'A,#')}${DAYS[1]},A,9\n${DAYS[2]},A,NIL`,
    );
    expect(values['A|Load']).toEqual([1, 9, 3]);
    expect(warnings).toContain('row 5; A at 2024-03-12 has 2 and then 9');
  });

  it('follows a second paste whose columns are in another order', async () => {
    const { values } = await read(
      `${daily('Time,Cell,Load,Users', 'A,#,0')}\n${daily('Time,Cell,Users,Load', 'B,0,#')}`,
    );
    expect(values).toEqual({
      'A|Load': [1, 2, 3],
      'A|Users': [0, 0, 0],
      'B|Load': [1, 2, 3],
      'B|Users': [0, 0, 0],
    });
  });

  it('skips a row whose values a stray delimiter has moved', async () => {
    const { values, warnings } = await read(
      daily('Time,Cell,Load,Users', 'A,#,5').replace('A,2,5', 'A,1,225,5'),
    );
    expect([values['A|Load'], warnings]).toEqual([
      [1, null, 3],
      expect.stringContaining('row 3 with more fields'),
    ]);
  });

  it('does not let a stray quote swallow the rest', async () =>
    expect(
      (await read(daily('Time,Cell,Load', 'A,#').replace('A,1', 'A,"1'))).values['A|Load'].slice(-2),
    ).toEqual([2, 3]));

  it('passes over hundreds of thousands of empty ones', async () => {
    const { values, summary } = await read(file(daily('Time,Cell,Load', 'A,#') + ',,\n'.repeat(300_000)));
    expect([values['A|Load'], summary.notes]).toEqual([[1, 2, 3], []]);
  });

  it('splits a semicolon export pasted into one column, also if cut at its commas', async () => {
    const rows = ['Time;Cell;Load;Users', ...DAYS.map((day, i) => `${day};A;${i},05;7`)];
    for (const cells of [rows.map((row) => [row]), rows.map((row) => row.split(','))]) {
      expect((await read(sheet(cells))).values['A|Load']).toEqual([0.05, 1.05, 2.05]);
    }
  });

  it('refuses such a paste if Excel has dropped digits', () =>
    expect(read(sheet([['Time;Cell;Load'], ...DAYS.map((day) => [`${day};A;1`, 5])]))).rejects.toThrow(
      /B2 may have lost/,
    ));

  it('reads KPI names from a column, with their units', async () => {
    const { dataset } = await read(daily('Time,Cell,Name,Unit,Value', 'A,PRB load,%,#', 'A,DL volume,GB,#'));
    expect(dataset.series.map(({ element, kpi, unit }) => [element, kpi, unit])).toEqual([
      ['A', 'PRB load', '%'],
      ['A', 'DL volume', 'GB'],
    ]);
  });
});

describe('pivot tables', () => {
  it('assumes a year, says so, and leaves out the totals', async () => {
    const text = `Sum of Volume,Column Labels,,,
      Row Labels,30-Dec,31-Dec,1-Jan,Grand Total
      A,1,2,3,6
      B,4,,6,10
      Grand Total,5,2,9,16`;
    expect((await read(text)).warnings).toMatch(/assumed to begin in 20\d\d/);
    expect(await read(text, { year: 2023 })).toMatchObject({
      times: ['2023-12-30', '2023-12-31', '2024-01-01'],
      values: { 'A|Volume': [1, 2, 3], 'B|Volume': [4, null, 6] },
      names: ['A', 'B'],
      warnings: '',
    });
  });

  it('repeats outline labels, and leaves out subtotals', async () => {
    const { values } = await read(`Site,Cell ID,${DAYS}
      North,1,1,1,1
      ,2,2,2,2
      North Total,,3,3,3
      South,1,4,4,4
      ,2,5,5,5`);
    expect(Object.entries(values).map(([key, [value]]) => [key, value])).toEqual([
      ['North / 1|Value', 1],
      ['North / 2|Value', 2],
      ['South / 1|Value', 4],
      ['South / 2|Value', 5],
    ]);
  });

  it.each([
    [`,Volume,,Users,\nCell,${DAYS[0]},${DAYS[1]},${DAYS[0]},${DAYS[1]}\nA,1,2,3,4`],
    [`,${DAYS[0]},,${DAYS[1]},\nCell,Volume,Users,Volume,Users\nA,1,3,2,4`],
  ])('reads KPIs from a second header row', async (text) =>
    expect((await read(text)).values).toEqual({ 'A|Volume': [1, 2], 'A|Users': [3, 4] }),
  );

  it('reads elements across', async () => {
    const { values } = await read(
      daily('Sum of Volume,Column Labels,,\nRow Labels,A,B,Grand Total', '#,0,#'),
    );
    expect(values).toEqual({ 'A|Volume': [1, 2, 3], 'B|Volume': [0, 0, 0] });
  });

  it('reads a table turned on its side', async () =>
    expect((await read(`Time,${DAYS}\nTraffic,1,2,3\nUsers,4,5,6`)).values).toEqual({
      'All|Traffic': [1, 2, 3],
      'All|Users': [4, 5, 6],
    }));

  it('reads hours down and dates across', async () => {
    const { values } = await read(
      lines(
        `Cell,Hour,${DAYS}`,
        range(24, (hour) => `A,${hour},${hour},${hour + 24},${hour + 48}`),
      ),
    );
    expect(values).toEqual({ 'A|Value': range(72) });
  });

  it('takes no row of values for a row of serial dates', async () => {
    const { values } = await read(`Cell,${DAYS}\nA,1,2,3\nB,45000,45001,45002\nCell,${DAYS}\nC,4,5,6`);
    expect(Object.values(values)).toEqual([
      [1, 2, 3],
      [45000, 45001, 45002],
      [4, 5, 6],
    ]);
  });

  it('reads compact dates across', async () =>
    expect((await read('Cell,20240311,20240312,20240313\nA,1,2,3')).times).toEqual(DAYS));
});

describe('workbooks', () => {
  const rows = (days, value) => [
    ['Date', 'Cell', 'Load'],
    ...days.map((day) => [timeCell(`${day} 00:00`), 'A', value]),
  ];
  const month = (number) => range(28, (i) => `2023-0${number}-${String(i + 1).padStart(2, '0')}`);

  it('joins a sheet for each month, beside documentation and results', async () => {
    const sheets = {
      About: [['Load', 'The mean load']],
      History: [
        ['Date', 'Version', 'Change'],
        ['2022-01-01', 1.1, 'First'],
      ],
      Feb: rows(month(2), 1),
      Mar: rows(month(3), 2),
      Empty: [],
      Auto: rows(month(4), 3),
    };
    const mark = `<definedNames><definedName name="Headroom.v1.Auto">'Auto'!$1:$1048576</definedName></definedNames>`;
    const book = file(workbookFile(sheets, mark), 'year.xlsx');
    expect((await read(book)).values).toEqual({ 'A|Load': range(56, (i) => (i < 28 ? 1 : 2)) });
    expect((await read(book, { sheets: ['mar'] })).times).toEqual(month(3));
  });

  it('names KPIs after their sheets where nothing else does', async () => {
    const pivot = (value) => [
      ['Cell', ...DAYS],
      ['A', value, value, value],
    ];
    expect((await read(file(workbookFile({ Volume: pivot(1), Users: pivot(2) })))).dataset.kpis).toEqual([
      'Volume',
      'Users',
    ]);
  });

  it('reads clock cells, percent formats and errors', async () => {
    const row = (hour, load) => [timeCell('2024-03-11 00:00'), { kind: 'clock', days: hour / 24 }, load];
    const cells = [
      ['Date', 'Time', 'Load'],
      row(1, { kind: 'percent', fraction: 0.45 }),
      row(2, { kind: 'error', code: '#N/A' }),
      row(3, { kind: 'percent', fraction: 1 }),
    ];
    expect(await read(file(workbookFile({ Data: cells })))).toMatchObject({
      values: { 'All|Load': [45, null, 100] },
      times: [1, 2, 3].map((hour) => `2024-03-11 0${hour}:00`),
    });
  });
});

describe('what cannot be read', () => {
  it.each([
    ['an empty sheet', [[null], []], /Data is empty/],
    ['a header alone', [['Time', 'Cell', 'Load']], /no rows of data/],
    [
      'no time column',
      [
        ['Cell', 'Load'],
        ['A', 45362],
        ['B', 45363],
      ],
      /no time column.*Add a column headed Time/,
    ],
    [
      'times that are not dates',
      [
        ['Time', 'Load'],
        ['soon', 1],
        ['later', 2],
      ],
      /row 2 is "soon, 1"/,
    ],
    [
      'no numbers',
      [
        ['Time', 'Cell'],
        [DAYS[0], 'A'],
        [DAYS[1], 'A'],
      ],
      /no column of numbers/,
    ],
  ])('is named: %s', (_, rows, message) =>
    expect(read(sheet(rows))).rejects.toMatchObject({
      kind: 'input',
      message: expect.stringMatching(message),
    }),
  );

  it('does not stop the other sources', async () => {
    const { names, warnings } = await read([
      file('Read me', 'notes.txt'),
      file(daily('Time,Cell,Load', 'A,#')),
    ]);
    expect([names, warnings]).toEqual([['A'], expect.stringContaining('Skipped: notes.txt')]);
  });
});
