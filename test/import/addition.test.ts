import { describe, expect, it } from 'vitest';
import { previewAddition } from '../../src/import/addition.ts';
import { readSources } from '../../src/import/read.ts';
import { describeAddition, rowSentence } from '../../src/report/addition.ts';
import { DAY, formatDate, formatTime, HOUR } from '../../src/series/time.ts';

const START = Date.UTC(2025, 0, 1);
const days = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
const date = (day) => formatDate(START + day * DAY);
const load = (cell, day) => 100 * cell.charCodeAt(0) + day;
const sheet = (name, rows) => ({ kind: 'sheet', name, open: () => [{ firstRow: 0, rows }] });
const long = (cells, from, to, header = ['Date', 'Cell', 'Load', 'Users']) => [
  header,
  ...days(from, to).flatMap((day) => cells.map((cell) => [date(day), cell, load(cell, day), day])),
];
const preview = (added, history = long(['A', 'B', 'C'], 0, 30)) =>
  previewAddition([sheet('Data', history)], [sheet('new', added)], {});

describe('an added export', () => {
  it('has its rows counted, and its elements compared', async () => {
    const rows = long(['A', 'B', 'D'], 25, 40);
    rows[1][2] = 7;
    const addition = await preview(rows);
    expect(rowSentence(addition)).toBe('35 rows are new, 9 repeated and 1 changed.');
    expect(describeAddition(addition)).toEqual({
      facts: [
        'It runs from 2025-01-26 to 2025-02-09; the history ends on 2025-01-30.',
        'Its values win, as for A, Load on 2025-01-26: 7 in place of 6525.',
        '1 element appeared: D.',
        '1 element vanished: C.',
      ],
      warnings: [],
    });
  });

  it('wins where it is given last, and the reader says so', async () => {
    const [old, fresh] = [long(['A', 'B'], 0, 30), long(['A', 'B'], 25, 40)];
    fresh[1][2] = 7;
    const outcome = async (...sources) => {
      const { dataset, summary } = await readSources(sources);
      return [dataset.series[0].values[25], summary.notes[0].text];
    };
    expect(await outcome(sheet('old', old), sheet('new', fresh))).toEqual([
      7,
      expect.stringMatching(/given last wins/),
    ]);
    expect(await outcome(sheet('new', fresh), sheet('old', old))).toEqual([
      6525,
      expect.stringMatching(/new ends later/),
    ]);
    const twice = [...fresh, [date(39), 'B', 1, 1]];
    expect((await outcome(sheet('old', old), sheet('new', twice)))[1]).toMatch(
      'If these are different elements',
    );
  });

  it('gives the same counts with its columns in another order, or a row for each KPI', async () => {
    const rows = long(['A', 'B', 'C'], 28, 35);
    const byKpi = rows.slice(1).flatMap(([day, cell, value, users]) => [
      [day, cell, 'Load', value],
      [day, cell, 'Users', users],
    ]);
    const layouts = [rows, rows.map((row) => row.toReversed()), [['Date', 'Cell', 'KPI', 'Value'], ...byKpi]];
    for (const layout of layouts) {
      expect(await preview(layout)).toMatchObject({
        rows: { new: 15, repeated: 6, changed: 0 },
        elements: { appeared: [], vanished: [] },
        kpis: { appeared: [], vanished: [] },
      });
    }
  });

  it('may have its times across', async () => {
    const across = ['A', 'B', 'C'].map((cell) => [
      cell,
      'Load',
      ...days(28, 35).map((day) => load(cell, day)),
    ]);
    const addition = await preview([['Cell', 'KPI', ...days(28, 35).map(date)], ...across]);
    expect(addition.rows).toEqual({ new: 15, repeated: 6, changed: 0 });
    expect(describeAddition(addition).warnings).toEqual(['1 KPI would end with the history: Users.']);
  });

  it('does not blame itself for an element that was silent already', async () => {
    const history = [...long(['A', 'B'], 0, 30), ...long(['C'], 0, 10).slice(1)];
    expect((await preview(long(['A', 'B'], 30, 35), history)).elements.vanished).toEqual([]);
  });

  it('misses an element that it has only for the repeated days, or not to its end', async () => {
    const rows = [...long(['A'], 25, 50), ...long(['B'], 25, 30).slice(1), ...long(['C'], 25, 40).slice(1)];
    expect((await preview(rows)).elements.vanished).toEqual(['B', 'C']);
  });

  it('warns of a gap, and of older values that would win', async () => {
    const later = describeAddition(await preview(long(['A', 'B', 'C'], 33, 40)));
    expect(later.warnings).toEqual(['Neither has anything for 2025-01-31 to 2025-02-02.']);
    const older = long(['A'], 3, 10);
    older[2][3] = 99;
    expect(describeAddition(await preview(older)).warnings[0]).toMatch('ends before the history does');
  });

  it('may widen the history by another region or KPI', async () => {
    expect((await preview(long(['X', 'Y'], 0, 30))).elements).toEqual({ appeared: ['X', 'Y'], vanished: [] });
    const wider = await preview(long(['A', 'B', 'C'], 0, 30, ['Date', 'Cell', 'Volume', 'Drops']));
    expect(wider.kpis).toEqual({ appeared: ['Volume', 'Drops'], vanished: [] });
  });

  const hourly = days(0, 72).map((hour) => [formatTime(START + 30 * DAY + hour * HOUR, true), 'A', hour, 1]);
  const unnamed = (from, to, value) => [
    ['Date', 'Load'],
    ...days(from, to).map((day) => [date(day), value + day]),
  ];
  it.each([
    ['another step', [['Date', 'Cell', 'Load', 'Users'], ...hourly], /day in Data, hour in new/],
    [
      'other headers',
      long(['A', 'B'], 30, 40, ['Date', 'Cell', 'Last', 'Nutzer']),
      /none of the history's KPIs/,
    ],
    ['other names', long(['X', 'Y'], 28, 40), /none of the history's elements/],
    ['no table', [['Notes'], ['Call the vendor']], /none of its rows could be read/],
    ['a reading that renames the history', unnamed(20, 35, 500), /read differently/, unnamed(0, 30, 1)],
  ])('is refused for %s', async (_, rows, cause, history?) => {
    const refused = preview(rows, history);
    await expect(refused).rejects.toThrow(cause);
    await expect(refused).rejects.toThrow(/^new cannot be added: .* Nothing was changed\.$/);
  });
});
