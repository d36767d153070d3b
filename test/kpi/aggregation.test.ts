import { describe, expect, it } from 'vitest';
import { readData } from '../../src/jobs/read-data.ts';
import { troubleKpis, userKpis } from '../../src/kpi/meaning/choose.ts';
import { file, lines, range } from '../import/reading.ts';

async function read(rows, options = {}) {
  const { dataset, summary } = await readData([file(lines(rows))], options);
  const values = Object.fromEntries(dataset.series.map(({ kpi, values }) => [kpi, values[0]]));
  return { dataset, values, notes: summary.notes.map(({ text }) => text).join('\n') };
}

const site = (header, a, b) => [
  `time,site,cell,${header}`,
  ...['2025-03-20', '2025-03-21'].flatMap((day) => [`${day},S,A,${a}`, `${day},S,B,${b}`]),
];

describe('grouping', () => {
  it.each(['site', 'site:sum'])(
    'by %s adds volumes and users, and averages loads and rates',
    async (groupBy) => {
      const rows = site('PRB utilisation,volume,users,User throughput', '80,900,30,2', '40,100,10,42');
      const { values, notes } = await read(rows, { groupBy });
      expect(values).toEqual({
        'PRB utilisation': 60,
        volume: 1000,
        users: 40,
        'User throughput': expect.closeTo(1000 / (900 / 2 + 100 / 42), 9),
      });
      expect(notes).toContain('User throughput: harmonic mean, weighted by volume');
    },
  );

  it('weighs a load by its capacity, a rate by its attempts, and availability by nothing', async () => {
    const header = 'DL PRB utilisation,DL PRB available,RRC success rate,RRC attempts,Availability,volume';
    const { values } = await read(site(header, '80,75,100,100,100,500', '40,25,90,300,50,0'), {
      groupBy: 'site',
    });
    expect(values).toMatchObject({ 'DL PRB utilisation': 70, 'RRC success rate': 92.5, Availability: 75 });
  });

  it('gives an element with no weight that of the others, and says so', async () => {
    const { values, notes } = await read(site('volume,User throughput', '900,2', ',42'), { groupBy: 'site' });
    expect(values['User throughput']).toBeCloseTo(2 / (1 / 2 + 1 / 42), 9);
    expect(notes).toMatch(/no weight of their own.*: B\./);
  });

  it("follows the planner's correction", async () => {
    const { values, dataset } = await read(site('x', 80, 40), {
      groupBy: 'site',
      meanings: [{ kpi: 'X', kind: 'load', max: 90 }],
    });
    expect(values.x).toBe(60);
    expect(dataset.series[0].meaning).toMatchObject({ kind: 'load', bad: 'above', max: 90 });
  });
});

describe('a day of hours', () => {
  // Busy at 20:00, idle at 03:00, and down for half of 05:00.
  const day = (header, row) => [
    `time,cell,${header}`,
    ...range(24, (hour) => `2025-03-20 ${hour}:00,A,${row(hour)}`),
  ];
  const cell = day('PRB utilisation,User throughput,volume,gbps,Availability', (hour) =>
    hour === 20 ? '90,1.5,50,4,100' : hour === 3 ? '1,0,0,0,100' : `30,25,10,1,${hour === 5 ? 50 : 100}`,
  );

  it('gives each KPI its own rule', async () => {
    const { values, notes } = await read(cell, { aggregate: 'day' });
    expect(values).toEqual({
      'PRB utilisation': 90,
      'User throughput': 1.5,
      volume: 270,
      gbps: 4,
      Availability: 50,
    });
    expect(notes).toContain('the busy hour of PRB utilisation for User throughput');
  });

  it('takes the worst hour where nothing marks the busy one', async () => {
    const rows = day('User throughput,Drop rate', (hour) => (hour === 9 ? '2,3' : '20,0.5'));
    expect((await read(rows, { aggregate: 'day' })).values).toEqual({ 'User throughput': 2, 'Drop rate': 3 });
  });

  it('keeps the meaning of day:max', async () => {
    expect((await read(cell, { aggregate: 'day:max' })).values).toMatchObject({
      'User throughput': 25,
      volume: 50,
    });
  });

  it('drops the ceiling of what it sums', async () => {
    const { dataset } = await read(
      day('CQI', () => 10),
      { aggregate: 'day:sum' },
    );
    expect(dataset.series[0].meaning.max).toBe(Infinity);
  });
});

it('finds the users and the signs of trouble behind any number of other columns', async () => {
  const bins = range(20, (i) => `pmPrbUtilDl[${i}]`);
  const header = [
    ...bins,
    'RRC user success rate,Max active users,Mean active users,Users,DL MCS,PRB load,Avg UE distance',
  ];
  const row = [...bins.map(() => 5), '99,9,3,30,14,60,2'];
  const { dataset } = await read(site(header, row, row));
  expect(userKpis(dataset)[0]).toBe('Mean active users');
  expect(troubleKpis(dataset)).toEqual([
    'RRC user success rate',
    'Mean active users',
    'Users',
    'DL MCS',
    'PRB load',
  ]);
});
