const BLOCK = 512;

function entry(path, bytes, type = '0') {
  const header = Buffer.alloc(BLOCK);
  header.write(path, 0, 100);
  header.write(bytes.length.toString(8).padStart(11, '0'), 124);
  header.write(`        ${type}`, 148);
  header.write('ustar\x0000', 257);
  const sum = header.reduce((total, byte) => total + byte, 0);
  header.write(`${sum.toString(8).padStart(6, '0')}\0`, 148);
  return [header, bytes, Buffer.alloc((BLOCK - (bytes.length % BLOCK)) % BLOCK)];
}

/** A .tar of text or bytes by path. A long path is written as GNU does, or as pax does if `pax` is set. */
export function tar(files, pax = false) {
  const blocks = Object.entries(files).flatMap(([path, content]) => {
    const long = pax
      ? entry('PaxHeader', Buffer.from(`${path.length + 10} path=${path}\n`), 'x')
      : entry('././@LongLink', Buffer.from(`${path}\0`), 'L');
    const own = entry(path, Buffer.from(content), path.endsWith('/') ? '5' : '0');
    return path.length > 100 ? [...long, ...own] : own;
  });
  return Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK)]);
}
