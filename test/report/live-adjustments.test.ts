import fc from 'fast-check';
import { expect, test } from 'vitest';
import { adjustedForecast, fillFactors } from '../../src/forecast/adjusted.ts';
import { forecastAlone } from '../../src/forecast/element/lone-series.ts';
import { liveInputsOf } from '../../src/report/forecast/adjustment-inputs.ts';
import { methodReport } from '../../src/report/forecast/method-sheet.ts';
import { BAND_HEADERS } from '../../src/report/forecast/timeline.ts';
import { placeSheet } from '../../src/report/layout.ts';
import { DAY } from '../../src/series/time.ts';
import { openExcel } from '../workbook/examples.ts';

const grid = { start: Date.UTC(2024, 0, 1), step: { unit: 'day', count: 1 } };
const values = Float64Array.from({ length: 60 }, (_, i) => 50 + i / 2 + ((i * 7) % 5));
const fitOf = (element, horizon) =>
  forecastAlone({ element, kpi: 'load', grid, values }, { method: 'linear', horizon }).result;
const dayAhead = (days) => grid.start + (values.length + days) * DAY;
const sheetOf = (forecasts) => placeSheet(methodReport({ name: 'Linear', forecasts, skipped: [] })[0]);

const share = fc.integer({ min: -95, max: 200 }).map((percent) => percent / 100);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const offset = fc.record({
  amount: share,
  relative: fc.boolean(),
  from: maybe(fc.constantFrom(0, 3).map(dayAhead)),
  to: maybe(fc.constant(dayAhead(6))),
});
const adjustments = fc.record({
  slopeFrom: maybe(fc.constant(14)),
  growth: maybe(fc.record({ rate: share, per: fc.constantFrom('step', 'month', 'year') })),
  offsets: fc.array(offset, { maxLength: 3 }),
});

test('whatever is typed in the orange cells, the formulas give what the engine gives', async () => {
  const { workbook, excel } = await openExcel();
  const results = [fitOf('=A1', 10), { ...fitOf('B', 10), range: { min: 0, max: 100 } }];
  const limits = Float64Array.from({ length: 70 }, (_, i) => (i < 65 ? 120 : 200));
  const adjusted = (result, asked) => ({
    ...adjustedForecast(result, asked),
    capacity: { limits, threshold: 80 },
  });

  const agrees = async (asked, amount, rate) => {
    const before = results.map((result) => adjusted(result, asked));
    await workbook.writeResult(sheetOf(before));
    const expectSheetToShow = (forecasts) => {
      const { records } = excel.sheet('Linear');
      const compare = (header, valuesOf) => {
        const errors = forecasts
          .flatMap((each) => [...valuesOf(each)])
          .map((value, i) => Math.abs(records[i][header] - value) / Math.max(1, value));
        expect(Math.max(...errors), header).toBeLessThan(1e-9);
      };
      for (const [band, header] of Object.entries(BAND_HEADERS)) compare(header, ({ bands }) => bands[band]);
      compare('Fill factor', (each) => fillFactors(each, 'forecast'));
    };
    expectSheetToShow(before);

    excel.paste('Linear', [[amount, rate]], { row: 6, column: 2 });
    const { offset, others, growth } = liveInputsOf(before[1]);
    const typed = { ...asked, growth: { ...growth, rate }, offsets: [...others, { ...offset, amount }] };
    expectSheetToShow([before[0], adjusted(results[1], typed)]);
    expect(excel.sheet('Linear').records[0].Element).toBe('=A1');
  };
  await fc.assert(fc.asyncProperty(adjustments, share, share, agrees), { seed: 2, numRuns: 20 });
});

test('a run too large for formulas has values, and says so', () => {
  const sheet = sheetOf([adjustedForecast(fitOf('A', 5001), {})]);
  const columns = sheet.blocks.flatMap((block) => block.columns);
  expect(columns.filter(({ formulas, input }) => formulas || input)).toEqual([]);
  expect(columns[1].values[0]).toContain('values, not formulas');
});
