import { fileURLToPath } from 'node:url';

/** The absolute form of a path in the checkout. */
export function fromRoot(path = '') {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}
