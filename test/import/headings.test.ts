import { describe, expect, it } from 'vitest';
import { lines, read } from './reading.ts';

const DAYS = ['2025-03-03', '2025-03-04'];
const VALUES = {
  'North|Load (%)': [80, 81],
  'North|Traffic': [300, 301],
  'South|Load (%)': [20, 21],
  'South|Traffic': [50, 51],
};

describe('headings on rows of their own', () => {
  it.each([
    [
      'elements over KPIs, with totals',
      `Row Labels,${DAYS},Grand Total
      North,,,
      Average of Load (%),80,81,80.5
      Sum of Traffic,300,301,601
      North Sum of Traffic,300,301,601
      South,,,
      Average of Load (%),20,21,20.5
      Sum of Traffic,50,51,101
      Total Sum of Traffic,350,352,702`,
    ],
    [
      'KPIs over elements, one of which has no values',
      `Site,${DAYS}
      Load (%),,
      North,80,81
      Dead,,
      South,20,21
      Grand Total,50,51
      Traffic,,
      North,300,301
      Dead,,
      South,50,51`,
    ],
    [
      'a KPI with no values',
      `Zeilenbeschriftungen,${DAYS}\nNorth\nLoad (%),80,81\nUsers\nTraffic,300,301\nSouth\nLoad (%),20,21\nUsers\nTraffic,50,51`,
    ],
    [
      'regions over elements over KPIs',
      `Row Labels,${DAYS}\nCoast,,\nNorth,,\nLoad (%),80,81\nTraffic,300,301\nSouth,,\nLoad (%),20,21\nTraffic,50,51`,
    ],
    [
      'elements with subtotals over times',
      `Row Labels,Average of Load (%),Sum of Traffic
      North,80.5,601
      ${DAYS[0]},80,300
      ${DAYS[1]},81,301
      South,20.5,101
      ${DAYS[0]},20,50
      ${DAYS[1]},21,51
      Grand Total,50.5,702`,
    ],
  ])('give %s', async (_, text) => {
    const { values, warnings } = await read(text);
    expect([values, warnings]).toEqual([VALUES, '']);
  });

  it('tell apart cells whose ids repeat', async () => {
    const { names } = await read(
      `Sum of Traffic,,\nRow Labels,${DAYS}\nNorth,,\nA,1,2\nB,3,4\nSouth,,\nA,5,6`,
    );
    expect(names).toEqual(['North / A', 'North / B', 'South / A']);
  });

  it('are not made of an element with no values', async () => {
    const { dataset } = await read(`Cell,${DAYS}\nA,,\nB,1,2\nC,3,4`);
    expect(dataset.elements).toEqual(['B', 'C'].map((name) => ({ name, attributes: { Cell: name } })));
  });
});

describe('two header rows', () => {
  const byElement = [`${DAYS[0]},80,300,20,50`, `${DAYS[1]},81,301,21,51`];
  const byKpi = [`${DAYS[0]},80,20,300,50`, `${DAYS[1]},81,21,301,51`];

  it.each([
    [',North,,South,\nDate,Load (%),Traffic,Load (%),Traffic', byElement],
    ['Date,North,,South,\n,Load (%),Traffic,Load (%),Traffic', byElement],
    ['Site,North,North,South,South\nDate,Load (%),Traffic,Load (%),Traffic', byElement],
    ['Date,North,North,South,South\n,Load (%),Traffic,Load (%),Traffic', byElement],
    [',Load (%),,Traffic,\nDate,North,South,North,South', byKpi],
    ['Date,Load (%),Load (%),Traffic,Traffic\n,North,South,North,South', byKpi],
    [
      ',Column Labels,,,,\n,North,,South,,Total Sum of Traffic\nRow Labels,Average of Load (%),Sum of Traffic,Average of Load (%),Sum of Traffic,',
      byElement.map((row) => `${row},350`),
    ],
    [`,North,,South,\nKPI,${DAYS},${DAYS}`, ['Load (%),80,81,20,21', 'Traffic,300,301,50,51']],
  ])('give elements and KPIs: %j', async (header, rows) =>
    expect((await read(lines(header, rows))).values).toEqual(VALUES),
  );

  it('give one name where a row holds directions', async () => {
    const { dataset } = await read(lines(',DL,,UL,\nDate,Load,Traffic,Load,Traffic', byElement));
    expect(dataset.kpis).toEqual(['DL Load', 'DL Traffic', 'UL Load', 'UL Traffic']);
  });
});
