import { attribute, elements, withAttributes } from '../markup.ts';
import type { OfficePackage } from '../office-package.ts';
import type { Styles } from './styles.ts';
import { tableName } from './tables.ts';

/** Moves newly written sheets, with their Tables and charts, into the original's package. */
export class Grafter {
  readonly #file: OfficePackage;
  readonly #written: OfficePackage;
  readonly #styles: Styles;
  /** By name. A slicer finds its Table by this number, so a Table that is written again keeps it. */
  readonly #tableIds: Map<string, number>;

  /** Before any sheet is taken out of `file`. */
  constructor(file: OfficePackage, written: OfficePackage, styles: Styles) {
    this.#file = file;
    this.#written = written;
    this.#styles = styles;
    this.#tableIds = new Map(
      this.#tables().map((table) => [tableName(table), Number(attribute(table, 'id'))]),
    );
  }

  /** Takes a written sheet that has its texts in its cells. Gives its path in the original. */
  add(path: string, sheet: string): string {
    const restyled = sheet
      .replace(/(<c r="\w+" s=")(\d+)/g, (_, start, style) => start + this.#styles.adopt(Number(style)))
      .replace(
        /(<cfRule [^>]*dxfId=")(\d+)/g,
        (_, start, look) => start + this.#styles.adoptLook(Number(look)),
      )
      // Two selected sheets are a group, in which an entry goes to both.
      .replace(/(<sheetView [^>]*?)tabSelected="1" ?/, '$1');
    return this.#copy(path, restyled);
  }

  #copy(from: string, xml: string): string {
    const path = this.#file.add(from, this.#written.contentType(from)!, xml);
    for (const { id, type, path: target } of this.#written.links(from)) {
      const part = this.#written.read(target);
      this.#file.link(path, type, this.#copy(target, type === 'table' ? this.#distinct(part) : part), id);
    }
    return path;
  }

  /** With a name and a number that nothing else in the workbook has. */
  #distinct(table: string): string {
    const names = elements(this.#file.read(this.#file.bookPath), 'definedName').map((each) =>
      attribute(each, 'name')!,
    );
    const taken = new Set([...names, ...this.#tables().map(tableName)].map((name) => name.toLowerCase()));
    let name = tableName(table);
    for (let n = 2; taken.has(name.toLowerCase()); n++) name = `${tableName(table)}_${n}`;
    const id = this.#tableIds.get(name) ?? Math.max(0, ...this.#tableIds.values()) + 1;
    this.#tableIds.set(name, id);
    return withAttributes(table, { id, name, displayName: name });
  }

  #tables(): string[] {
    const file = this.#file;
    const links = file.links(file.bookPath).flatMap(({ path }) => file.links(path, 'table'));
    return links.map(({ path }) => file.read(path));
  }
}
