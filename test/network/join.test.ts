// Site databases as planners keep them, joined to an export by the command line.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildNetwork } from '../../src/network/build.ts';
import { createRandom } from '../../src/numeric/random.ts';
import { runCli, scratchFile } from '../cli/run-cli.ts';
import { workbookWith } from '../study/workbook-with.ts';

const DAYS = Array.from({ length: 28 }, (_, day) => `2025-02-${String(day + 1).padStart(2, '0')}`);
const CELLS = [1, 2, 3, 4].flatMap((site) =>
  ['A', 'B'].flatMap((sector, face) =>
    ['L800', 'L1800'].map((band, layer) => ({
      ...{ site: `KV0${site}`, node: 7100 + site, sector, band, local: 1 + 2 * face + layer },
      ...{
        name: `KV0${site}${sector}${layer}`,
        region: site < 3 ? 'North' : 'South',
        width: 10 + 10 * layer,
      },
    })),
  ),
);
const csv = (name, header, rows) => scratchFile(name, [header, ...rows.map((row) => row.join())].join('\n'));
const exportOf = (header, names, cells = CELLS) =>
  csv(
    'kpis.csv',
    `Date,${header},Volume (GB)`,
    DAYS.flatMap((day) => cells.map((cell) => [day, ...names(cell), 50])),
  );
const byName = () => exportOf('Cell', ({ name }) => [name]);
const cellList = (name = 'cells.csv', cells = CELLS) =>
  csv(
    name,
    'Cell,Site,Sector,Band,Bandwidth',
    cells.map(({ name, site, sector, band, width }) => [name, site, sector, band, width]),
  );

async function read(...args) {
  const out = scratchFile('read.json');
  const { code, errors } = await runCli('read', ...args, '--out', out);
  expect(code, errors).toBe(0);
  const { elements, series } = JSON.parse(readFileSync(out, 'utf8'));
  return {
    errors,
    elements,
    kpis: [...new Set(series.map(({ kpi }) => kpi))],
    valuesOf: (header) => elements.map(({ attributes }) => attributes[header]),
  };
}

const foreign = Array.from({ length: 300 }, (_, i) => ({
  ...CELLS[i % 16],
  name: `XX${i}`,
  site: `XX${i >> 2}`,
  node: 9000 + (i >> 2),
  region: 'Abroad',
}));
const DATABASE = [...foreign, ...CELLS.toReversed()];
const regionsOf = ({ valuesOf }) => valuesOf('Region');
const REGIONS = CELLS.map(({ region }) => region);

describe('the key is found by its values, among many more cells', () => {
  test.each([
    [
      'a name under another header',
      byName,
      'No.,Objekt,Region',
      ({ name, region }, i) => [i + 1, name, region],
    ],
    [
      'a name in another case and with other separators',
      () => exportOf('Cell', ({ site, local }) => [`${site}_${local}`]),
      'X,Region',
      ({ site, local, region }) => [`${site.toLowerCase()}-${local}`, region],
    ],
    [
      'an id, with zeros in front',
      () => exportOf('CI', ({ node, local }) => [node * 10 + local]),
      'Index,Code,Region',
      ({ node, local, region }, i) => [i, `00${node * 10 + local}`, region],
    ],
    [
      'two ids',
      () => exportOf('eNodeB ID,Cell ID', ({ node, local }) => [node, local]),
      '#,Node,Local,Tilt,Region',
      ({ node, local, region }, i) => [i + 1, node, local, 1 + (i % 4), region],
    ],
    [
      'a cell and its layer',
      () => exportOf('Cell,Layer', ({ site, sector, band }) => [site + sector, band]),
      'Face,Carrier,Region',
      ({ site, sector, band, region }) => [site + sector, band, region],
    ],
    [
      'two columns that the export writes together',
      () => exportOf('Cell', ({ site, local }) => [`${site}${local}`]),
      'Station,Number,Region',
      ({ site, local, region }) => [site, local, region],
    ],
    [
      'an ECI, by two ids',
      () => exportOf('ECI', ({ node, local }) => [256 * node + local]),
      'eNodeB ID,Cell ID,Region',
      ({ node, local, region }) => [node, local, region],
    ],
    [
      'a CGI, by two ids',
      () => exportOf('CGI', ({ node, local }) => [`460-00-${node}-${local}`]),
      'eNodeB ID,Cell ID,Region',
      ({ node, local, region }) => [node, local, region],
    ],
    [
      'two ids, by an ECI',
      () => exportOf('eNodeB ID,Cell ID', ({ node, local }) => [node, local]),
      'ECellID,Region',
      ({ node, local, region }) => [256 * node + local, region],
    ],
  ])('%s', async (_, data, header, rowOf) => {
    const found = await read(data(), csv('db.csv', header, DATABASE.map(rowOf)));
    expect(regionsOf(found)).toEqual(REGIONS);
    expect(found.errors).toMatch(/Joined db: by .*, for 16 of 16 elements/);
    expect(found.errors).not.toContain('warning');
  });
});

test('tables chain in any order, and a sector is known with its site', async () => {
  const sites = csv(
    'sites.csv',
    'Site name,Cluster,Latitude,Backhaul (Mbps),Status',
    [1, 2, 3, 4].map((i) => [`KV0${i}`, `K${(i + 1) >> 1}`, 48 + i / 10, i < 4 ? 300 : 1000, 'On air']),
  );
  const clusters = csv('clusters.csv', 'Code,Region', [
    ['K1', 'North'],
    ['K2', 'North'],
    ['K3', 'South'],
  ]);
  for (const inputs of [
    [clusters, sites, cellList(), byName()],
    [byName(), cellList(), sites, clusters],
  ]) {
    const { errors, elements } = await read(...inputs);
    expect(errors).toContain('Levels: 1 region, 2 clusters, 4 sites, 8 sectors, 16 cells\nGroups: 2 bands\n');
    expect(elements[0].attributes).toMatchObject({ Sector: 'KV01 / A', Region: 'North', Latitude: '48.1' });
  }
  const chosen = async (name) => (await read(byName(), cellList(), '--element', name)).elements.length;
  expect([
    await chosen('KV02 / B'),
    await chosen('Sector=B'),
    await chosen('b'),
    await chosen('Bandwidth=20'),
  ]).toEqual([2, 8, 8, 8]);
});

test.each([
  ['On air', (i) => `2021-0${1 + (i % 9)}-11`],
  ['Date', (i) => `2021-0${1 + (i % 9)}-11`],
  ['Date', () => '2025-03-01'],
])('a list with the date column %s gives attributes, and no KPI (%#)', async (header, dateOf) => {
  const list = csv(
    'db.csv',
    `Cell,Region,Azimuth,Height,Cost,${header}`,
    CELLS.map(({ name, region }, i) => [name, region, 10 * i, 30, 5 + i, dateOf(i)]),
  );
  const found = await read(byName(), list);
  expect([found.kpis, regionsOf(found)]).toEqual([['Volume (GB)'], REGIONS]);
});

test("one day's export of another KPI stays series, unless it is said to be attributes", async () => {
  const snapshot = csv(
    'users.csv',
    'Date,Cell,Max users',
    CELLS.map(({ name }, i) => [DAYS[3], name, 5 + i]),
  );
  expect((await read(byName(), snapshot)).kpis).toEqual(['Max users', 'Volume (GB)']);
  const stated = await read(byName(), '--attributes', snapshot);
  expect([stated.kpis, stated.valuesOf('Max users')[1]]).toEqual([['Volume (GB)'], '6']);
});

test('a series whose label changes on every row is not lost as a list', async () => {
  const core = csv(
    'core.csv',
    'Date,Ticket,Core traffic',
    DAYS.map((day, i) => [day, `T-${i}x`, 100 + i]),
  );
  expect((await read(byName(), core)).kpis).toContain('Core traffic');
});

test('elements with no row, rows that disagree and a table that fits nothing are named', async () => {
  const twice = { ...CELLS[3], band: 'L900' };
  const { errors, valuesOf } = await read(
    byName(),
    cellList('cells.csv', [...CELLS.slice(2), twice]),
    cellList('other.csv', foreign),
  );
  expect(errors).toMatch(/warning: .*cells.csv has no row for 2 elements: KV01A0, KV01A1\./);
  expect(errors).toMatch(/warning: .*cells.csv has several rows for one Cell.*: Band\./);
  expect(errors).toMatch(/warning: Skipped: .*other.csv .*none of its columns names the elements/s);
  expect(valuesOf('Band').slice(1, 5)).toEqual([undefined, 'L800', undefined, 'L800']);
});

test('grouping by a column of a table that was skipped says why it was', async () => {
  const { errors } = await runCli('read', byName(), cellList('other.csv', foreign), '--group-by', 'Sector');
  expect(errors).toMatch(/no column "Sector".*Skipped: .*other.csv/s);
});

test('sector 1 of a node is not its cell 1', async () => {
  const data = exportOf('eNodeB ID,Cell ID', ({ node, local }) => [node, local]);
  const list = csv(
    'db.csv',
    'eNB,LCR,Sector',
    CELLS.map(({ node, local }) => [node, local, 2 - (local % 2)]),
  );
  expect((await read(data, list)).errors).toContain('Levels: 4 eNodeBs, 8 sectors, 16 elements\nKPIs');
  const { rows } = await runCli('read', data, list, '--group-by', 'Sector');
  expect(new Set(rows.map(({ value }) => value))).toEqual(new Set(['100']));
  expect(rows[0].element).toBe('7101 / Sector 1');
});

test('a carrier that stops before its sector does is named', async () => {
  const lines = readFileSync(byName(), 'utf8')
    .split('\n')
    .filter((line) => !/-2\d,KV01A0/.test(line));
  const { errors } = await read(
    scratchFile('kpis.csv', lines.join('\n')),
    cellList(),
    '--group-by',
    'Sector',
  );
  expect(errors).toMatch(/warning: These stop before the data ends.*: KV01A0\./);
});

test('row numbers are not taken for the ids of cells', async () => {
  const data = exportOf('Cell ID', (cell) => [CELLS.indexOf(cell) + 1]);
  const { errors } = await read(
    data,
    csv(
      'db.csv',
      'No,Name,Region',
      foreign.map(({ name }, i) => [i + 1, name, 'Abroad']),
    ),
  );
  expect(errors).not.toContain('Joined');
  const sectors = csv(
    'db.csv',
    'No.,Name,Sector',
    foreign.map(({ name }, i) => [i + 1, name, 1 + (i % 3)]),
  );
  expect((await read(data, sectors)).errors).not.toContain('Joined');
});

test("a cell's name beside its ECI is no level, nor is a PCI", async () => {
  const list = csv(
    'db.csv',
    'ECI,Cell name,Site,PCI',
    CELLS.map(({ node, local, name, site }, i) => [256 * node + local, name, site, i >> 1]),
  );
  expect(
    (
      await read(
        exportOf('ECI', ({ node, local }) => [256 * node + local]),
        list,
      )
    ).errors,
  ).toContain('Levels: 4 sites, 16 ECIs\nKPIs');
});

test('a wrong key is corrected, or the table turned off, and a saved plan keeps that', async () => {
  const swapped = csv(
    'db.csv',
    'Cell,Old name,Region',
    CELLS.map(({ name, region }, i) => [name, CELLS[15 - i].name, region]),
  );
  expect(regionsOf(await read(byName(), swapped))).toEqual(REGIONS);
  for (const key of ['db:old name', 'db.csv:Old name=Cell'])
    expect(regionsOf(await read(byName(), swapped, '--join', key))).toEqual(REGIONS.toReversed());
  expect((await read(byName(), swapped, '--join', 'db:none')).errors).not.toMatch(/Joined|warning/);
  expect((await runCli('read', byName(), swapped, '--join', 'db:Old nam')).errors).toContain(
    'Did you mean "Old name"?',
  );
  expect((await read(byName(), swapped, '--join', 'dbs:Cell')).errors).toContain(
    'There is no table of attributes "dbs"',
  );

  const saved = scratchFile('plan.json');
  const plan = [
    '--limit',
    'Volume (GB)=60',
    '--upgrade',
    'a:Volume (GB)=+50%:1',
    '--method',
    'mean',
    '--element',
    'North',
  ];
  await runCli('plan', byName(), swapped, '--join', 'db:Old name', ...plan, '--save', saved);
  const { rows } = await runCli('review', byName(), swapped, '--against', saved);
  expect(rows.map(({ element, change }) => element.slice(0, 4) + change).sort()).toEqual([
    ...Array(4).fill('KV03same'),
    ...Array(4).fill('KV04same'),
  ]);
});

test("a workbook's other sheets are joined beside the one that is named, under a title too", async () => {
  const list = `Site database,,\n,,\nCell,Site,Region\n${CELLS.map(({ name, site, region }) => [name, site, region]).join('\n')}`;
  const workbook = await workbookWith(
    {},
    { Data: readFileSync(byName(), 'utf8'), Cells: list, Notes: 'Who,What\nme,check' },
  );
  const found = await read(workbook, '--sheet', 'Data');
  expect(regionsOf(found)).toEqual(REGIONS);
  expect(found.errors).not.toContain('Notes');
});

describe('a limit from a column', () => {
  const links = () =>
    csv(
      'links.csv',
      'Date,NE,Backhaul traffic (Mbps)',
      DAYS.flatMap((day) => [1, 2, 3, 4].map((i) => [day, `KV0${i}`, 250])),
    );
  const sites = (header, ...values) =>
    csv(
      'sites.csv',
      `Site,${header}`,
      values.map((value, i) => [`KV0${i + 1}`, value]),
    );
  const limits = async (...args) => {
    const { rows, errors } = await runCli(
      'capacity',
      byName(),
      links(),
      cellList(),
      ...args,
      '--method',
      'mean',
    );
    return { errors, limits: Object.fromEntries(rows.map(({ element, limit }) => [element, +limit])) };
  };

  test.each([
    ['Link (Mbps)', [300, 1000, 450.5, 10_000]],
    ['Link (Gbps)', [0.3, 1, 0.4505, 10]],
    ['Link', ['300 Mbps', '1 Gbps', '450.5', '10Gb/s']],
    ['Link', ['300M', '1GE', '450.5 M', '10G']],
  ])('%s is put into the unit of the KPI', async (header, values) => {
    expect(
      (await limits(sites(header, ...values), '--limit', `Backhaul traffic (Mbps)=[${header.toLowerCase()}]`))
        .limits,
    ).toEqual({ KV01: 300, KV02: 1000, KV03: 450.5, KV04: 10_000 });
  });

  test('holds in the Limits table, under a row for one site, and names those with no number', async () => {
    const kpi = 'Backhaul traffic (Mbps)';
    const settings = await workbookWith({
      limits: [
        { kpi, limit: 700, target: 'KV02' },
        { kpi, limit: '[Link]' },
      ],
    });
    const found = await limits(
      sites('Link', 300, 1000, 'fibre', 500),
      '--settings',
      settings,
      '--pack',
      'none',
    );
    expect(found.limits).toEqual({ KV01: 300, KV02: 700, KV04: 500 });
    expect(found.errors).toContain('Warning: "Link" has no number for 1 element (KV03)');
  });

  test.each([
    ['Backhaul traffic (Mbps)=[Lnk (GB)]', 'Did you mean "Link (GB)"?'],
    ['Backhaul traffic (Mbps)=[Link (GB)]', 'is in GB, so it cannot be the limit of a KPI in Mb/s'],
  ])('%s is refused', async (limit, cause) => {
    expect((await limits(sites('Link (GB)', 1, 2, 3, 4), '--limit', limit)).errors).toContain(cause);
  });

  test("a site's name means its link and its cells", async () => {
    const { elements } = await read(byName(), links(), cellList(), '--element', 'KV03');
    expect(elements.map(({ name }) => name)).toEqual(['KV03', 'KV03A0', 'KV03A1', 'KV03B0', 'KV03B1']);
  });
});

test('every element gets its own row, whatever the order of rows and columns', () => {
  fc.assert(
    fc.property(fc.integer({ min: 3, max: 40 }), fc.integer(), (count, seed) => {
      const random = createRandom(seed >>> 0);
      const shuffled = (items) =>
        items
          .map((item) => [random.uniform(), item])
          .sort(([a], [b]) => a - b)
          .map(([, item]) => item);
      const cells = Array.from({ length: 3 * count }, (_, i) => ({
        node: String(5000 + Math.floor(i / 3)),
        local: String(i % 3),
        tilt: String(Math.floor(3 * random.uniform())),
        owner: `o${i}`,
      }));
      const headers = shuffled(['node', 'local', 'tilt', 'owner']);
      const table = {
        name: 't',
        shortName: 't',
        headers,
        details: [],
        rows: shuffled(cells).map((cell) => headers.map((header) => cell[header])),
      };
      const read = cells.slice(0, 2 * count).map(({ node, local }) => ({
        name: `${node} / ${local}`,
        attributes: { 'eNB ID': node, 'Cell ID': local },
      }));
      expect(buildNetwork(read, [table]).elements.map(({ attributes }) => attributes.owner)).toEqual(
        cells.slice(0, 2 * count).map(({ owner }) => owner),
      );
    }),
    { seed: 23, numRuns: 100 },
  );
});
