// Twelve cells whose names tell nothing, in six sectors of three sites, and the tables that say so.
const SITE_NAMES = ['Alder', 'Birch', 'Cedar'];
const CELL_NAMES = Array.from({ length: 12 }, (_, i) => `K${7919 * (i + 13)}`);

export const LEVELS = '2 regions, 3 sites, 6 sectors, 12 cells';

export const CELLS = [
  ['Cell', 'Site', 'Sector', 'Band'],
  ...CELL_NAMES.map((cell, i) => [cell, SITE_NAMES[i >> 2], 'AABB'[i % 4], i % 2 ? 'L1800' : 'L800']),
];

export const SITES = [
  ['Site', 'Region', 'Backhaul (Mbps)'],
  ...SITE_NAMES.map((site, i) => [site, i < 2 ? 'North' : 'South', 300 + 100 * i]),
];

function daily(header, names, valuesOf, from, days) {
  const rows = Array.from({ length: days }, (_, i) => from + i).flatMap((day) => {
    const date = new Date(Date.UTC(2025, 0, 1 + day)).toISOString().slice(0, 10);
    return names.map((name, i) => [date, name, ...valuesOf(day + ((7 * day + i) % 5), i)]);
  });
  return [header, ...rows];
}

export const cellExport = (from = 0, days = 60) =>
  daily(
    ['Date', 'Cell', 'Volume (GB)', 'L.ChMeas.PRB.DL.Avail'],
    CELL_NAMES,
    (load, i) => [50 + i + load, i % 2 ? 100 : 50],
    from,
    days,
  );

export const linkExport = (from = 0, days = 60) =>
  daily(['Date', 'Site', 'Link traffic (Mbps)'], SITE_NAMES, (load) => [150 + load], from, days);

export const textOf = (rows, separator = '\t') => rows.map((row) => row.join(separator)).join('\n');

export const csvFile = (name, rows) => ({
  name,
  mimeType: 'text/csv',
  buffer: Buffer.from(textOf(rows, ',')),
});
