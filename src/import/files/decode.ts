import { analyse } from 'chardet';
import { HeadroomError } from '../../common/errors.ts';
import { isKnownHeader } from '../layout/vocabulary.ts';
import type { Notes } from '../notes.ts';
import type { FileSource } from '../source.ts';
import { inChunksOf, startsWith } from './bytes.ts';

const CHUNK_BYTES = 1 << 16;
const WESTERN = 'windows-1252';
const CODE_PAGES = [WESTERN, 'gb18030', 'windows-1251', 'shift_jis', 'big5', 'euc-kr', 'windows-1250'];

export interface DecodeOptions {
  encoding?: string;
  notes?: Notes;
}

/** UTF-8 or UTF-16 by its byte-order mark, or UTF-16 by the zero byte in each Latin character. */
export function markedEncoding(head: Uint8Array): string | undefined {
  if (startsWith(head, [0xef, 0xbb, 0xbf])) return 'utf-8';
  if (startsWith(head, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(head, [0xfe, 0xff])) return 'utf-16be';
  const sample = head.subarray(0, 1024);
  const zeros = (parity: number): number => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(even - odd) <= sample.length / 4) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true });
  } catch {
    return undefined;
  }
}

/** A few bad bytes among many good characters are damage, not another code page. */
function isUtf8(bytes: Uint8Array): boolean {
  const foreign = new TextDecoder().decode(bytes, { stream: true }).match(/\P{ASCII}/gu) ?? [];
  return foreign.filter((character) => character === '\ufffd').length * 4 <= foreign.length;
}

/** The distinct fields that are not ASCII. Left among digits, they are too few for a detector to notice. */
function foreignFields(bytes: Uint8Array): Uint8Array {
  const fields = Array.from(bytes, (byte) => String.fromCharCode(byte))
    .join('')
    .split(/[\t\r\n,;"]/)
    .filter((field) => /[\x80-\xff]/.test(field));
  return Uint8Array.from([...new Set(fields)].join('\n'), (character) => character.charCodeAt(0));
}

/** Prefers the code page in which the headers make sense; chardet judges the rest by letter frequencies. */
function guessCodePage(bytes: Uint8Array): string {
  const sample = foreignFields(bytes);
  const isAccentsOnly = !sample.some((_, i) => [0, 1, 2].every((next) => sample[i + next] >= 0x80));
  const likely = analyse(sample).filter(({ name, confidence }) =>
    isAccentsOnly ? /8859-[129]$|125[024]/.test(name) && confidence >= 30 : !/^utf/i.test(name),
  );
  const candidates = [
    ...likely.map(({ name }) => name.toLowerCase().replace(/^iso-8859-1$/, WESTERN)),
    ...CODE_PAGES,
  ];
  const scores = candidates.map(
    (encoding) => decodeStrictly(sample, encoding)?.split('\n').filter(isKnownHeader).length ?? -1,
  );
  return candidates[scores.indexOf(Math.max(...scores))];
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new HeadroomError('usage', `There is no encoding "${encoding}". Try utf-8, windows-1252 or gbk.`);
  }
}

function declaredEncoding(head: Uint8Array): string | undefined {
  const prolog = new TextDecoder().decode(head.subarray(0, 200));
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(prolog)?.[1];
  return declared && decodeStrictly(new Uint8Array(), declared) !== undefined ? declared : undefined;
}

/** The text of a file. An unmarked encoding is judged at the first bytes that are not ASCII. */
export async function* decode(
  file: FileSource,
  { encoding, notes }: DecodeOptions = {},
): AsyncGenerator<string> {
  const ascii = new TextDecoder();
  let decoder: TextDecoder | undefined;
  let isFirst = true;
  for await (const chunk of inChunksOf(CHUNK_BYTES, file.open())) {
    const known = isFirst ? (markedEncoding(chunk) ?? encoding ?? declaredEncoding(chunk)) : undefined;
    isFirst = false;
    if (known) decoder = decoderFor(known);
    if (!decoder) {
      const text = ascii.decode(chunk);
      if (text.length === chunk.length && !text.includes('\ufffd')) {
        yield text;
        continue;
      }
      decoder = decoderFor(isUtf8(chunk) ? 'utf-8' : guessCodePage(chunk));
      if (decoder.encoding !== 'utf-8') {
        notes?.inform(`${file.name}: read as ${decoder.encoding}. If names look wrong, set the encoding.`);
      }
    }
    const text = decoder.decode(chunk, { stream: true });
    if (text.includes('\ufffd')) {
      notes?.warn(
        `${file.name}: some characters are not ${decoder.encoding}. If names look wrong, set the encoding.`,
      );
    }
    yield text;
  }
}
