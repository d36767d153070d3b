// Conditional formats, validation and page set-up.
import type { Book } from './book.ts';
import { check } from './errors.ts';
import { checkWritable, isColour, isPositive, oneOf, settable } from './range-api.ts';
import { addressOf, overlaps, parseArea, type Area, type Sheet } from './sheet.ts';

export function conditionalFormatsApi(book: Book, sheet: Sheet, area: Area) {
  // A rule is read as the user would type it, so its separators depend on their regional settings.
  const isFormula = (text = '=0') =>
    text.startsWith('=') && (book.listSeparator === ',' || !/[,.]/.test(text.replace(/".*"/, '')));
  const isRule = ({ operator, formula1, formula2 }) =>
    operator === (formula2 ? 'Between' : 'EqualTo') && [formula1, formula2].every((each) => isFormula(each));
  const formatApi = (format) => {
    const colour = (part: string) =>
      settable({ Color: isColour }, (_, value) => (format[`${part}Color`] = value));
    const Format = { Font: colour('Font'), Fill: colour('Fill') };
    return {
      Id: format.id,
      CellValue: settable({ Rule: isRule }, (_, rule) => (format.rule = rule), { Format }),
    };
  };
  return {
    GetItem: (id) => formatApi(sheet.conditionalFormats.find((format) => format.id === id)),
    Add(type) {
      checkWritable(sheet);
      check(type === 'CellValue', 'The stand-in knows only rules on values.');
      sheet.conditionalFormats.push({ id: book.nextId(), area });
      return formatApi(sheet.conditionalFormats.at(-1));
    },
    ClearAll: () =>
      void (sheet.conditionalFormats = sheet.conditionalFormats.filter((each) => !overlaps(each.area, area))),
  };
}

export function validationApi(sheet: Sheet, area: Area) {
  const own = () => sheet.validations.find((each) => overlaps(each.area, area));
  const rules = {
    Rule: (rule) => !own() && Object.keys(rule).length === 1 && (rule.list?.source.length ?? 0) <= 255,
    ErrorAlert: ({ title, message }) => title.length <= 32 && message.length <= 225,
    Prompt: ({ message }) => message.length <= 255,
  };
  const store = (name: string, value) => {
    checkWritable(sheet);
    if (!own()) sheet.validations.push({ area });
    own()[name] = value;
  };
  return settable(rules, store, {
    Clear: () => void (sheet.validations = sheet.validations.filter((each) => !overlaps(each.area, area))),
  });
}

export function pageApi(sheet: Sheet) {
  const store = (name: string, value) => void (sheet.page[name] = value);
  const isFooter = (text) => text.length <= 255;
  const rules = {
    Orientation: oneOf('Landscape', 'Portrait'),
    Zoom: ({ scale, horizontalFitToPages }) => isPositive(scale ?? horizontalFitToPages),
    ...Object.fromEntries(['Left', 'Right', 'Top', 'Bottom'].map((side) => [`${side}Margin`, isPositive])),
  };
  const footers = { LeftFooter: isFooter, CenterFooter: isFooter, RightFooter: isFooter };
  return {
    PageLayout: settable(rules, store, {
      SetPrintArea: ({ area }) => store('area', addressOf(area)),
      SetPrintTitleRows: ({ area }) => store('titleRow', area.row),
      HeadersFooters: { DefaultForAllPages: settable(footers, store) },
    }),
    HorizontalPageBreaks: {
      RemovePageBreaks: () => store('breaks', []),
      Add: (address) => ({ _Id: sheet.page.breaks.push(parseArea(address).row) }),
    },
  };
}
