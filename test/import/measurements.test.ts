import { describe, expect, it } from 'vitest';
import { datasetsOf } from '../../src/import/summary.ts';
import { readData } from '../../src/jobs/read-data.ts';
import { file, range, read } from './reading.ts';
import { zip } from './workbook-file.ts';

const endOf = (minutes) => new Date(Date.UTC(2025, 2, 10, 0, minutes)).toISOString();
const measFile = (infos, { prefix = '', node = 'OAK' } = {}) =>
  `<measCollecFile><fileHeader dnPrefix="${prefix}"/><measData><managedElement localDn="${node}"/>${[infos].flat(2).join('')}</measData></measCollecFile>`;
/** `results` has the values of each object, in the order of `counters`. */
const info = (minutes, counters, results, { id = '', duration = 'PT900S' } = {}) =>
  `<measInfo measInfoId="${id}"><granPeriod duration="${duration}" endTime="${endOf(minutes)}"/><measTypes>${counters}</measTypes>${Object.entries(
    results,
  )
    .map(
      ([object, values]) =>
        `<measValue measObjLdn="${object}"><measResults>${values}</measResults></measValue>`,
    )
    .join('')}</measInfo>`;
const archive = (files) =>
  file(zip(Object.fromEntries(files.map((text, i) => [`${i}.xml`, text]))), 'pm.zip');

describe('3GPP measurements', () => {
  it.each([
    ['P0Y0M0DT1H0M0S', '2025-03-09 23:00'],
    ['PT3600.000S', '2025-03-09 23:00'],
    ['PT0,25H', '2025-03-09 23:45'],
    ['P1W', '2025-03-03'],
    ['P1M', '2025-02-10'],
  ])('may last %s', async (duration, start) =>
    expect((await read(measFile(info(0, 'a', { 'Cell=X': 1 }, { duration })))).times).toEqual([start]),
  );

  it.each(['P', 'PT0S', 'soon', '-PT1H'])('may not last %s', (duration) =>
    expect(read(measFile(info(0, 'a', { 'Cell=X': 1 }, { duration })))).rejects.toThrow(/the duration/),
  );

  it('tell nodes apart by dnPrefix alone', async () => {
    const files = ['OAK', 'ELM'].map((node, i) =>
      measFile(info(15, 'a', { 'Cell=1': i, 'Cell=2': i + 2 }), {
        prefix: `SubNetwork=West,MeContext=${node}`,
        node: 'ManagedElement=1',
      }),
    );
    const { values, dataset, warnings } = await read(archive(files));
    expect([values, warnings]).toEqual([
      { 'ELM / Cell=1|a': [1], 'ELM / Cell=2|a': [3], 'OAK / Cell=1|a': [0], 'OAK / Cell=2|a': [2] },
      '',
    ]);
    expect(dataset.elements[0].attributes).toMatchObject({ SubNetwork: 'West', MeContext: 'ELM' });
  });

  it('keep apart two counters of one name, but not one counter of two groups', async () => {
    const { values, warnings } = await read(
      measFile([
        info(15, 'Att Users', { 'Cell=X': '1 5' }, { id: 'RRC' }),
        info(15, 'Att Users', { 'Cell=X': '2 5' }, { id: 'ERAB' }),
        info(15, 'Users', { 'Cell=Y': 6 }, { id: 'TDD' }),
      ]),
    );
    expect([values, warnings]).toEqual([
      { 'X|Att (RRC)': [1], 'X|Att (ERAB)': [2], 'X|Users': [5], 'Y|Users': [6] },
      '',
    ]);
  });

  it("take Huawei's numbers for the names of counters", async () => {
    const cell = 'OAK/Cell:eNodeB Function Name=OAK, Local Cell ID=1, Cell Name=OAK_1';
    const { values } = await read(
      measFile([15, 30].map((end) => info(end, '1526726740 1526728433', { [cell]: `${end} 100` }))),
    );
    expect(values).toEqual({ 'OAK_1|1526726740': [15, 30], 'OAK_1|1526728433': [100, 100] });
  });

  it('give a cell its name before a relation or carrier of that name, and join the halves of an NR cell', async () => {
    const relation = 'GNBCUCPFunction=1,NRCellCU=N2,NRCellRelation=N1';
    const { values } = await read(
      measFile([
        info(15, 'users', { 'GNBCUCPFunction=1,NRCellCU=N1': 1 }),
        info(15, 'prb', { 'GNBDUFunction=1,NRCellDU=N1': 2 }),
        info(15, 'handovers', { [relation]: 3 }),
      ]),
    );
    expect(values).toEqual({ 'N1|users': [1], 'N1|prb': [2], [`${relation}|handovers`]: [3] });
  });

  it('keep apart two cells of one name', async () => {
    const { names } = await read(
      measFile(info(15, 'a', { 'Site=1,Cell=X': 1, 'Site=2,Cell=X': 2, 'Site=2,Cell=Y': 3 })),
    );
    expect(names).toEqual(['Site=1,Cell=X', 'Site=2,Cell=X', 'Y']);
  });

  it('skip other XML beside them', async () => {
    const { values, warnings } = await read(
      archive(['<?xml version="1.0"?><raml/>', measFile(info(15, 'a', { 'Cell=X': 1 }))]),
    );
    expect([values, warnings]).toEqual([
      { 'X|a': [1] },
      expect.stringContaining('0.xml is XML or HTML that begins with <raml>'),
    ]);
  });
});

describe('different periods', () => {
  const mixed = file(
    measFile([
      range(8, (i) => info(15 * i + 15, 'quick', { 'Cell=X': i })),
      range(2, (i) => info(60 * i + 60, 'slow', { 'Cell=X': 100 + i }, { duration: 'PT1H' })),
    ]),
  );

  it('never share a grid, and a note names what keeps its own', async () => {
    const { values, infos } = await read(mixed);
    expect([values, infos]).toEqual([
      { 'X|quick': range(8) },
      expect.stringMatching(/step of their own \(hour\): slow/),
    ]);
    expect(datasetsOf(await readData([mixed])).map(({ kpis }) => kpis)).toEqual([['quick'], ['slow']]);
    expect((await read(mixed, { step: 'hour' })).values).toEqual({ 'X|slow': [100, 101] });
  });

  it('join once aggregated', async () => {
    const { dataset, summary } = await readData([mixed], { aggregate: 'hour:sum' });
    expect(dataset.series.map(({ kpi, values }) => [kpi, ...values])).toEqual([
      ['quick', 6, 22],
      ['slow', 100, 101],
    ]);
    expect(summary.notes).toEqual([]);
  });
});

describe('bins', () => {
  const inFiles = (counter, lists) =>
    read(archive(lists.map((list, i) => measFile(info(15 * i + 15, counter, { 'Cell=X': list })))));

  it('that are compressed are 0 where left out, across files', async () =>
    expect(await inFiles('pmDistr', ['1,9,70', '0', '2,1,5,9,80'])).toMatchObject({
      dataset: { kpis: ['pmDistr[9]', 'pmDistr[1]'] },
      values: { 'X|pmDistr[1]': [0, 0, 5], 'X|pmDistr[9]': [70, 0, 80] },
      warnings: '',
    }));

  it('stay plain if any list is no count and pairs, however many look like it', async () => {
    const { values } = await inFiles('pmDistr', [...range(6, () => '1,9,70'), '4,9,70']);
    expect(values['X|pmDistr[0]']).toEqual([1, 1, 1, 1, 1, 1, 4]);
  });

  it('go by the name where one list cannot tell, and else warn', async () => {
    expect((await inFiles('pmVolQci', ['1,9,70'])).values).toEqual({ 'X|pmVolQci[9]': [70] });
    expect((await inFiles('pmDistr', ['1,9,70'])).warnings).toContain('could be a count and then pairs');
  });
});

describe('mdc', () => {
  it('takes a node that does not name itself from its file, and passes over a loose prolog and ending', async () => {
    const ofNode = (node, value) =>
      file(
        `<?xml version="1.0"?><?xml-stylesheet type=text/xsl href="a.xsl"?><!DOCTYPE mdc SYSTEM "a.dtd"><mdc><md>
          <neid><neun></neun><nedn></nedn></neid><mi><mts>20250310001500Z</mts><gp>900</gp><mt>a</mt>
          <mv><moid>ManagedElement=1,Carrier=1</moid><r>${value}</r></mv></mi></md></mdc>*`,
        `A20250310.0000-0015_SubNetwork=West,MeContext=${node}_statsfile.xml`,
      );
    const { dataset, values, warnings } = await read([ofNode('ELM_2', 1), ofNode('OAK', 2)]);
    expect(dataset.elements.map(({ attributes }) => attributes.MeContext)).toEqual(['ELM_2', 'OAK']);
    expect([Object.values(values), warnings]).toEqual([[[1], [2]], '']);
  });

  const mdc = (values) =>
    `<mdc><md><neid><neun/><nedn>SubNetwork=W,MeContext=OAK</nedn></neid><mi><mts>20250310001500.0+0200</mts><gp>900</gp><mt>a</mt><mt>b</mt>${values}</mi></md></mdc>`;

  it('keeps the place of an empty result, and counts suspect ones as missing', async () => {
    const { values, times, warnings } = await read(
      mdc(
        '<mv><moid>Cell=X</moid><r/><r>2</r></mv><mv><moid>Cell=Y</moid><r>3</r><r>4</r><sf>TRUE</sf></mv>',
      ),
    );
    expect([values, times, warnings]).toEqual([
      { 'X|b': [2] },
      ['2025-03-10'],
      expect.stringContaining('2 suspect'),
    ]);
  });

  it('is refused where a result is left out', () =>
    expect(read(mdc('<mv><moid>Cell=X</moid><r>2</r></mv>'))).rejects.toThrow(/1 result for 2 counters/));
});

describe('OMeS', () => {
  const omes = (...results) =>
    `<OMeS xmlns="pm/cnf_lte"><PMSetup interval="60" startTime="2025-03-10T21:00:00.000+05:30:00">${results.join('')}</PMSetup></OMeS>`;
  const result = (names, counters) =>
    `<PMMOResult>${names.map((name) => `<MO>\n${name}\n</MO>`).join('')}<PMTarget measurementType="T">${counters}</PMTarget></PMMOResult>`;
  const CELL = 'MRBTS-7/LNBTS-7/LNCEL-1';
  const dn = (path) => `<DN><![CDATA[PLMN-PLMN/${path}]]></DN>`;

  it('gives a cell one name in each of its forms, and keeps what lies under it apart', async () => {
    const { values, times, dataset } = await read(
      omes(
        result([dn(CELL)], '<A>1</A>'),
        result([dn(CELL), dn('MCC-001/MNC-01')], '<B>2</B>'),
        result(
          ['<baseId>NE-MRBTS-7</baseId><localMoid>DN:NE-LNBTS-7/LNCEL-1/MCC-001/MNC-01</localMoid>'],
          '<C>3</C>',
        ),
        result([dn(CELL), dn('MCC-001/MNC-01'), dn('ECI-9')], '<D>4</D>'),
      ),
    );
    expect(values).toEqual({
      [`${CELL}|A`]: [1],
      [`${CELL}|B`]: [2],
      [`${CELL}|C`]: [3],
      [`${CELL}/ECI-9|D`]: [4],
    });
    expect([times, dataset.elements[0].attributes.MRBTS]).toEqual([['2025-03-10 21:00'], 'MRBTS-7']);
  });

  it('loses nothing of a cell that two operators share', async () => {
    const { values } = await read(
      omes(...[1, 2].map((i) => result([dn(CELL), dn(`MCC-001/MNC-0${i}`)], `<A>${i}</A>`))),
    );
    expect(Object.values(values)).toEqual([[1], [2]]);
  });
});
