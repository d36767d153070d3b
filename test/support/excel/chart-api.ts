import type { Book } from './book.ts';
import { check } from './errors.ts';
import { checkWritable, isBoolean, isColour, isPositive, oneOf, RangeApi, settable } from './range-api.ts';
import { addressOf, type Sheet } from './sheet.ts';

const isText = (value) => typeof value === 'string' && !value.startsWith('=');
const isLineStyle = oneOf('None', 'Continuous', 'Dash', 'RoundDot');

/** Stores what is set under a dotted name, such as `Title.Text`. */
const into = (target, prefix: string) => (name: string, value) => (target[prefix + name] = value);

const lineApi = (store) =>
  settable({ Color: isColour, Weight: Number.isInteger, LineStyle: isLineStyle }, store);

function source(range: RangeApi) {
  check(range instanceof RangeApi && range.area.width === 1, 'A series is one column.');
  const { sheet, area } = range;
  return {
    get address() {
      return `${sheet.name}!${addressOf(area)}`;
    },
    get cells() {
      return Array.from({ length: area.height }, (_, r) => sheet.valueAt(area.row + r, area.column));
    },
  };
}

function seriesApi(chart, series) {
  const rules = {
    ChartType: oneOf('Line'),
    GapWidth: Number.isInteger,
    MarkerStyle: oneOf('Circle'),
    MarkerSize: Number.isInteger,
    MarkerBackgroundColor: isColour,
    MarkerForegroundColor: isColour,
  };
  return settable(rules, into(series, ''), {
    Format: {
      Line: lineApi(into(series, 'Line.')),
      Fill: { SetSolidColor: (colour) => void (series['Fill.Color'] = colour) },
    },
    SetValues: (range) => void (series.values = source(range)),
    SetXAxisValues: (range) => void (series.x = source(range)),
    Delete: () => void chart.series.splice(chart.series.indexOf(series), 1),
  });
}

function axisApi(chart, name: string) {
  const isScale = (value) => Number.isFinite(value) && (name === 'Y.' || chart.type.startsWith('XY'));
  const rules = {
    Minimum: isScale,
    Maximum: isScale,
    MajorUnit: isScale,
    NumberFormat: isText,
    TickLabelPosition: oneOf('Low'),
  };
  return settable(rules, into(chart, name), {
    Title: settable({ Text: isText }, into(chart, `${name}Title.`)),
    MajorGridlines: settable({ Visible: isBoolean }, into(chart, `${name}Grid.`), {
      Format: { Line: lineApi(into(chart, `${name}Grid.`)) },
    }),
  });
}

function chartApi(sheet: Sheet, chart) {
  const font = settable({ Size: isPositive, Color: isColour, Bold: isBoolean }, into(chart, 'Title.Font.'));
  return settable({ Width: isPositive, Height: isPositive, PlotVisibleOnly: isBoolean }, into(chart, ''), {
    Id: chart.id,
    Title: settable({ Text: isText }, (_, text) => (chart.title = text), { Format: { Font: font } }),
    Legend: settable({ Visible: isBoolean, Position: oneOf('Bottom') }, into(chart, 'Legend.')),
    Axes: { CategoryAxis: axisApi(chart, 'X.'), ValueAxis: axisApi(chart, 'Y.') },
    Series: {
      GetCount: () => chart.series.length,
      GetItemAt(index) {
        check(chart.series[index], 'No such series.');
        return seriesApi(chart, chart.series[index]);
      },
      Add(name) {
        check(isText(name), `"${name}" would be taken for a formula.`);
        chart.series.push({ name });
        return seriesApi(chart, chart.series.at(-1));
      },
    },
    SetPosition: ({ area }) => void Object.assign(chart, { row: area.row, column: area.column }),
    Delete() {
      checkWritable(sheet);
      sheet.charts = sheet.charts.filter((each) => each !== chart);
    },
  });
}

/** A chart is `{ type, title, row, column, series: [{ name, x, values }] }`, with its other settings by dotted name. */
export function chartsApi(book: Book, sheet: Sheet) {
  return {
    get items() {
      return sheet.charts.map((chart) => chartApi(sheet, chart));
    },
    GetItem(id) {
      const chart = sheet.charts.find((each) => each.id === id);
      check(chart, 'No such chart.', 'ItemNotFound');
      return chartApi(sheet, chart);
    },
    Add(type, range, seriesBy) {
      checkWritable(sheet);
      check(oneOf('ColumnClustered', 'Line', 'XYScatterLinesNoMarkers')(type), `Unknown chart type ${type}.`);
      check(seriesBy === 'Columns', 'Platforms differ unless seriesBy is given.');
      sheet.charts.push({ id: book.nextId(), type, series: [{ name: 'Series1', values: source(range) }] });
      return chartApi(sheet, sheet.charts.at(-1));
    },
  };
}
