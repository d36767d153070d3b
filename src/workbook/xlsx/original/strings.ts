import { attribute, contentOf, elements, replaceElements, withAttributes } from '../markup.ts';
import type { OfficePackage } from '../office-package.ts';

function stringsPath(file: OfficePackage): string | undefined {
  return file.links(file.bookPath, 'sharedStrings').at(0)?.path;
}

/** Reads a newly written sheet with its texts in its cells, so that the cells can move to another package. */
export function sheetReader(written: OfficePackage): (path: string) => string {
  const path = stringsPath(written);
  const texts = path ? elements(written.read(path), 'si').map(contentOf) : [];
  return (sheet) =>
    written
      .read(sheet)
      .replace(/ t="s"><v>(\d+)<\/v>/g, (_, index) => ` t="inlineStr"><is>${texts[Number(index)]}</is>`);
}

/** Data that was wiped or deleted must not travel on unseen. The other texts keep their numbers. */
export function blankUnusedStrings(file: OfficePackage): void {
  const path = stringsPath(file);
  if (!path) return;
  const used = new Set<number>();
  for (const sheet of file.links(file.bookPath).filter(({ type }) => /sheet$/i.test(type))) {
    for (const cell of elements(file.read(sheet.path), 'c')) {
      if (attribute(cell, 't') === 's') used.add(Number(/<v[^>]*>\s*(\d+)/.exec(cell)?.[1]));
    }
  }
  let index = 0;
  file.edit(path, (xml) =>
    replaceElements(withAttributes(xml, { count: undefined }), 'si', (text) =>
      used.has(index++) ? text : '<si><t/></si>',
    ),
  );
}
