import {
  attribute,
  contentOf,
  escapeXml,
  replaceElements,
  textOf,
  withAttributes,
  withContent,
} from '../markup.ts';
import type { OfficePackage } from '../office-package.ts';
import { renamed, type Renames } from './formulas.ts';

const PARTS_WITH_FORMULAS = /(sheet|main|chart|chartex|table|drawing|pivotCacheDefinition)\+xml$/;
const FORMULAS = String.raw`(?:\w+:)?(?:f|formula[12]?|definedName|calculatedColumnFormula|totalsRowFormula)`;

/** Makes every part follow the sheets and Tables that have changed. Gives the references that could not. */
export function followRenames(file: OfficePackage, renames: Renames): string[] {
  const broken = new Set<string>();
  const follow = (formula: string): string => renamed(formula, renames, (to) => broken.add(to));
  const inFormula = (element: string): string => {
    // An extension's rule wraps its formula in a second element.
    const content = contentOf(element);
    if (content.includes('<')) return withContent(element, replaceElements(content, FORMULAS, inFormula));
    const formula = follow(textOf(element));
    return formula === textOf(element) ? element : withContent(element, escapeXml(formula));
  };
  const inLink = (link: string): string => {
    const location = attribute(link, 'location');
    return location && !attribute(link, ':id') ? withAttributes(link, { location: follow(location) }) : link;
  };
  const inPivotSource = (source: string): string => {
    const sheet = renames.sheets.get(attribute(source, 'sheet')?.toLowerCase() ?? '');
    return sheet && !attribute(source, ':id') ? withAttributes(source, { sheet }) : source;
  };
  for (const path of [...file.parts.keys()]) {
    if (!PARTS_WITH_FORMULAS.test(file.contentType(path) ?? '')) continue;
    file.edit(path, (xml) => {
      const followed = replaceElements(replaceElements(xml, FORMULAS, inFormula), 'hyperlink', inLink);
      return replaceElements(followed, 'worksheetSource', inPivotSource);
    });
  }
  return [...broken];
}
