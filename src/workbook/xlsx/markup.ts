// Edits XML as text, so that whatever is not understood stays as it was.
import { decode } from 'saxen';

const ATTRIBUTES = String.raw`(?:\s+[^\s=<>/]+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*`;
const START_TAG = new RegExp(String.raw`^<([^\s/>]+)(${ATTRIBUTES})(/?)>`);
const ATTRIBUTE = /\s+([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const ANY_TAG = new RegExp(
  String.raw`<!--[^]*?-->|<!\[CDATA\[[^]*?]]>|<(/?)([^\s/>!?]+)${ATTRIBUTES}(/?)>`,
  'g',
);

/** Undefined removes an attribute. */
type Attributes = Record<string, string | number | undefined>;

export function escapeXml(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** A text in the form that Excel decodes: `_x000A_` is a line break, so a text that holds those letters needs care. */
export function encodeText(text: string): string {
  return text.replace(
    /_(?=x[\da-f]{4})|[\p{Cc}\ufffe\uffff]/giu,
    (mark) => `_x${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

function startTagOf(element: string): RegExpExecArray {
  const tag = START_TAG.exec(element);
  if (!tag) throw new Error(`"${element.slice(0, 40)}" is not an XML element`);
  return tag;
}

function tagOf(element: string): string {
  return startTagOf(element)[1];
}

/** A name that starts with a colon stands for any prefix. */
export function attribute(element: string, name: string): string | undefined {
  for (const [, key, double, single] of startTagOf(element)[2].matchAll(ATTRIBUTE)) {
    if (name.startsWith(':') ? key.endsWith(name) : key === name) return decode(double ?? single);
  }
  return undefined;
}

export function withAttributes(element: string, changes: Attributes): string {
  const [start, tag, attributes, slash] = startTagOf(element);
  const unwritten = new Map(Object.entries(changes));
  const write = (name: string): string => {
    const value = unwritten.get(name);
    unwritten.delete(name);
    return value === undefined ? '' : ` ${name}="${escapeXml(String(value))}"`;
  };
  const kept = attributes.replace(ATTRIBUTE, (old, name: string) =>
    unwritten.has(name) ? write(name) : old,
  );
  const added = [...unwritten.keys()].map(write).join('');
  return `<${tag}${kept.trimEnd()}${added}${slash}>${element.slice(start.length)}`;
}

export function contentOf(element: string): string {
  const [start, , , slash] = startTagOf(element);
  return slash ? '' : element.slice(start.length, element.lastIndexOf('</'));
}

export function withContent(element: string, content: string): string {
  const [, tag, attributes] = startTagOf(element);
  return `<${tag}${attributes}${content ? `>${content}</${tag}>` : '/>'}`;
}

export function textOf(element: string): string {
  return decode(contentOf(element));
}

export function newElement(tag: string, attributes: Attributes, content = ''): string {
  return withContent(withAttributes(`<${tag}/>`, attributes), content);
}

/** `tag` is a regular expression, for elements that never hold one of their own name. */
function patternOf(tag: string): RegExp {
  return new RegExp(String.raw`<(${tag})${ATTRIBUTES}(?:/>|>[^]*?</\1\s*>)`, 'g');
}

export function elements(xml: string, tag: string): string[] {
  return xml.match(patternOf(tag)) ?? [];
}

export function replaceElements(xml: string, tag: string, change: (element: string) => string): string {
  return xml.replace(patternOf(tag), (element) => change(element));
}

function childrenOf(element: string): string[] {
  const content = contentOf(element);
  const children: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: text, 1: closes, 2: tag, 3: isEmpty, index } of content.matchAll(ANY_TAG)) {
    if (!tag) continue;
    if (!closes && depth++ === 0) start = index;
    if ((closes || isEmpty) && --depth === 0) children.push(content.slice(start, index + text.length));
  }
  return children;
}

export function childOf(element: string, tag: string): string | undefined {
  return childrenOf(element).find((child) => tagOf(child) === tag);
}

/** The children of a child, such as the fonts of a style sheet. */
export function listOf(element: string, tag: string): string[] {
  return childrenOf(childOf(element, tag) ?? `<${tag}/>`);
}

/** Replaces a child, or adds it in the schema's `order`, without which Excel repairs the file. '' removes it. */
export function withChild(element: string, order: readonly string[], tag: string, child: string): string {
  const children = childrenOf(element);
  const tags = children.map(tagOf);
  const earlier = order.slice(0, order.indexOf(tag));
  if (tags.includes(tag)) children[tags.indexOf(tag)] = child;
  else children.splice(tags.findLastIndex((each) => earlier.includes(each)) + 1, 0, child);
  return withContent(element, children.join(''));
}

/** As `withChild`, for a list that counts its items and may not be empty. */
export function withList(element: string, order: readonly string[], tag: string, items: string[]): string {
  const list = withAttributes(childOf(element, tag) ?? `<${tag}/>`, { count: items.length });
  return withChild(element, order, tag, items.length > 0 ? withContent(list, items.join('')) : '');
}
