import { strToU8, zipSync } from 'fflate';
import { markedEncoding } from '../../import/files/decode.ts';
import { attribute, contentOf, elements, newElement, replaceElements, withContent } from './markup.ts';

export const OFFICE_XML = 'http://schemas.openxmlformats.org/officeDocument/2006';
export const SPREADSHEET_XML = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const TYPES = '[Content_Types].xml';
const NO_LINKS = '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>';

/** A relationship from one part to another. */
export interface PartLink {
  id: string;
  /** The last word of its type, such as "worksheet". */
  type: string;
  path: string;
}

function linksPath(from: string): string {
  return from.replace(/[^/]*$/, (name) => `_rels/${name}.rels`);
}

/** Part names are addresses: relative, escaped, and in any letter case. */
function addressOf(target: string, from = ''): string {
  return new URL(target, `file:///${from}`).pathname.toLowerCase();
}

/** Some programs write `<x:row>` for `<row>`. */
function withoutPrefix(root: string): string {
  const prefix = /^<(\w+):/.exec(root)?.[1];
  if (!prefix || attribute(root, `xmlns:${prefix}`) !== SPREADSHEET_XML) return root;
  const plain = root.replace(new RegExp(`(</?)${prefix}:`, 'g'), '$1');
  return attribute(plain, 'xmlns') ? plain : plain.replace(/\s/, ` xmlns="${SPREADSHEET_XML}" `);
}

/** The parts of an .xlsx file, and the links between them. The package itself has the path ''. */
export class OfficePackage {
  readonly parts: Map<string, Uint8Array>;

  constructor(parts: Iterable<[string, Uint8Array]>) {
    this.parts = new Map(parts);
  }

  get bookPath(): string {
    return this.links('', 'officeDocument').at(0)?.path ?? 'xl/workbook.xml';
  }

  /** The root element of a part. */
  read(path: string): string {
    const bytes = this.parts.get(path);
    if (!bytes) throw new Error(`it has no part ${path}`);
    const text = new TextDecoder(markedEncoding(bytes)).decode(bytes);
    return withoutPrefix(text.replace(/^(?:\s|<\?[^]*?\?>|<!--[^]*?-->)*/, ''));
  }

  write(path: string, root: string): void {
    this.parts.set(path, strToU8(DECLARATION + root));
  }

  /** A part that does not change keeps its bytes. */
  edit(path: string, change: (root: string) => string): void {
    const root = this.read(path);
    const changed = change(root);
    if (changed !== root) this.write(path, changed);
  }

  /** Under `like`, with the first number that is free. Gives the path. */
  add(like: string, contentType: string, root: string): string {
    const taken = new Set([...this.parts.keys()].map((path) => addressOf(path)));
    let path = like;
    for (let n = 1; taken.has(addressOf(path)); n++) path = like.replace(/\d*(?=\.xml$)/, String(n));
    this.write(path, root);
    if (this.contentType(path) !== contentType) {
      const type = newElement('Override', { PartName: `/${path}`, ContentType: contentType });
      this.edit(TYPES, (types) => withContent(types, contentOf(types) + type));
    }
    return path;
  }

  contentType(path: string): string | undefined {
    const types = this.read(TYPES);
    const type =
      elements(types, 'Override').find(
        (each) => addressOf(attribute(each, 'PartName')!) === addressOf(path),
      ) ?? elements(types, 'Default').find((each) => path.endsWith(`.${attribute(each, 'Extension')}`));
    return type && attribute(type, 'ContentType');
  }

  /** To the parts that exist. */
  links(from: string, type?: string): PartLink[] {
    const paths = new Map([...this.parts.keys()].map((path) => [addressOf(path), path]));
    return elements(this.#linksOf(from), 'Relationship').flatMap((link) => {
      if (attribute(link, 'TargetMode') === 'External') return [];
      const path = paths.get(addressOf(attribute(link, 'Target') ?? '', from));
      const own = attribute(link, 'Type')?.split('/').at(-1) ?? '';
      return path && own === (type ?? own) ? [{ id: attribute(link, 'Id')!, type: own, path }] : [];
    });
  }

  /** Gives the link's id. */
  link(from: string, type: string, path: string, id?: string): string {
    const links = this.#linksOf(from);
    const taken = new Set(elements(links, 'Relationship').map((link) => attribute(link, 'Id')));
    for (let n = 1; id === undefined || taken.has(id); n++) id = `rId${n}`;
    const folders = from.split('/').slice(0, -1);
    const steps = path.split('/');
    while (folders.length > 0 && folders[0] === steps[0]) [folders, steps].forEach((each) => each.shift());
    const link = newElement('Relationship', {
      Id: id,
      Type: `${OFFICE_XML}/relationships/${type}`,
      Target: '../'.repeat(folders.length) + steps.join('/'),
    });
    this.write(linksPath(from), withContent(links, contentOf(links) + link));
    return id;
  }

  /** Removes a link, and the parts that only it led to. */
  unlink(from: string, id: string): void {
    const before = this.#reachable();
    this.edit(linksPath(from), (links) =>
      replaceElements(links, 'Relationship', (link) => (attribute(link, 'Id') === id ? '' : link)),
    );
    const after = this.#reachable();
    const gone = [...before].filter((path) => !after.has(path));
    for (const path of gone) [path, linksPath(path)].forEach((each) => this.parts.delete(each));
    const addresses = new Set(gone.map((path) => addressOf(path)));
    this.edit(TYPES, (types) =>
      replaceElements(types, 'Override', (type) =>
        addresses.has(addressOf(attribute(type, 'PartName')!)) ? '' : type,
      ),
    );
  }

  zip(): Uint8Array {
    return zipSync(Object.fromEntries(this.parts), { level: 3 });
  }

  #linksOf(from: string): string {
    return this.parts.has(linksPath(from)) ? this.read(linksPath(from)) : NO_LINKS;
  }

  #reachable(): Set<string> {
    const found = new Set(['']);
    for (const from of found) {
      if (this.parts.has(linksPath(from))) for (const { path } of this.links(from)) found.add(path);
    }
    return found;
  }
}
