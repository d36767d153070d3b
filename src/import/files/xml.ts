import { Parser, decode as decodeEntities } from 'saxen';
import { HeadroomError } from '../../common/errors.ts';
import { LIMITS, formatBytes, limitError } from '../limits.ts';
import type { FileSource } from '../source.ts';
import { damagedError } from './bytes.ts';
import { decode, type DecodeOptions } from './decode.ts';

/** Gives an attribute of the tag being opened, by its name without any prefix. */
export type Attribute = (name: string) => string | undefined;

/** Tags come without their namespace prefix. */
export interface XmlHandler {
  open?(tag: string, attribute: Attribute): void;
  /** `text` is what stands directly before the closing tag. */
  close?(tag: string, text: string): void;
}

function localName(name: string): string {
  return name.length === 1 ? name : name.slice(name.indexOf(':') + 1);
}

/** Sends a file's tags to the handler, and pauses after each piece so that the caller can pass on its rows. */
export async function* scanXml(
  file: FileSource,
  handler: XmlHandler,
  options?: DecodeOptions,
): AsyncGenerator<void> {
  let depth = 0;
  let text = '';
  let sinceTag = 0;
  let attributes: () => Record<string, string>;
  const attribute: Attribute = (name) => {
    const all = attributes();
    const value = all[name];
    if (value !== undefined) return decodeEntities(value);
    // The one-letter attributes of cells and results are asked for millions of times, and never have a prefix.
    if (name.length === 1) return undefined;
    for (const key in all) if (key.endsWith(name) && localName(key) === name) return decodeEntities(all[key]);
    return undefined;
  };
  const parser = new Parser();
  parser.on('openTag', (name, getAttributes) => {
    if (++depth > LIMITS.xmlDepth) {
      throw limitError(`${file.name} nests XML over ${LIMITS.xmlDepth} levels deep, which no export does.`);
    }
    text = '';
    sinceTag = 0;
    attributes = getAttributes;
    handler.open?.(localName(name), attribute);
  });
  parser.on('closeTag', (name) => {
    depth--;
    handler.close?.(localName(name), text);
    text = '';
  });
  parser.on('text', (piece) => (text += decodeEntities(piece)));
  parser.on('cdata', (piece) => (text += piece));
  parser.on('attention', (declaration) => {
    if (!declaration.includes('<!ENTITY')) return;
    throw new HeadroomError(
      'input',
      `${file.name} declares XML entities, which are never expanded. Remove its DOCTYPE.`,
    );
  });
  parser.on('error', () => {
    throw damagedError(file.name);
  });
  for await (const piece of decode(file, options)) {
    sinceTag += piece.length;
    if (sinceTag > LIMITS.lineCharacters) {
      throw limitError(`${file.name} has an XML tag or text of over ${formatBytes(LIMITS.lineCharacters)}.`);
    }
    parser.write(piece);
    yield;
  }
  parser.end();
  if (depth !== 0) throw damagedError(file.name);
  yield;
}

/** Reads a whole part, if it exists. */
export async function readXml(file: FileSource | undefined, handler: XmlHandler): Promise<void> {
  if (!file) return;
  const scan = scanXml(file, handler);
  while (!(await scan.next()).done);
}
