import { readFileSync } from 'node:fs';
import { fromRoot } from './root.js';

/** The address in manifest.xml, where `npm run start:excel` serves. */
export const DEVELOPMENT_URL = 'https://localhost:3443/';

/** The address of the site's folder, with a closing slash. Throws if Excel could not load an add-in from it. */
export function siteUrl(text) {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== 'https:' || url.search || url.hash || url.username || url.password) {
    throw new Error(`"${text}" is not a plain HTTPS address. Give one such as https://example.com/headroom.`);
  }
  return url.origin + url.pathname.replace(/\/*$/, '/');
}

/** The manifest for a site at `url`, with the package's version. */
export function manifestFor(url) {
  const { version } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));
  // Office takes numbers only, so a suffix such as "-beta.1" goes.
  const officeVersion = `${/^\d+\.\d+\.\d+/.exec(version)[0]}.0`;
  return readFileSync(fromRoot('manifest.xml'), 'utf8')
    .replaceAll(DEVELOPMENT_URL, () => url.replaceAll('&', '&amp;'))
    .replace(/<Version>.*<\/Version>/, `<Version>${officeVersion}</Version>`);
}

/** For an Excel that has no shared runtime, and may refuse a manifest that names one. */
export function withoutCellFunctions(manifest) {
  return manifest
    .replace(/\s*<(Runtimes|AllFormFactors)>.*?<\/\1>/gs, '')
    .replace(/\s*<bt:\w+ id="Functions\..*?\/>/g, '');
}
