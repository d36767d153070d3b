import { existsSync, readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
// The package's main entry also starts its usage reporting. These two parts work offline.
import { ManifestHandlerXml } from 'office-addin-manifest/lib/manifestHandler/manifestHandlerXml.js';
import { setXmlElementValue } from 'office-addin-manifest/lib/xml.js';
import { HeadroomError } from '../common/errors.ts';

/** The address in manifest.xml, where `npm run start:excel` serves. */
export const DEVELOPMENT_URL = 'https://localhost:3443/';

// This file is two folders below the package, both as source and once built.
const TEMPLATE = new URL('../../manifest.xml', import.meta.url);

/** For an Excel that has no shared runtime, and may refuse a manifest that names one. */
function withoutSharedRuntime(manifest: string): string {
  return manifest
    .replace(/\s*<(Runtimes|AllFormFactors)>.*?<\/\1>/gs, '')
    .replace(/\s*<Control xsi:type="Button" id="Headroom\.Run">.*?<\/Control>/s, '')
    .replace(/\s*<(bt:\w+ id="(Functions|Run)\.|Set Name="SharedRuntime").*?\/>/g, '');
}

/** Office shows no error for these: the button or the function is just not there. */
function problemsOf(manifest: string, folder: string, url: string): string[] {
  const all = (pattern: RegExp): string[] => [...manifest.matchAll(pattern)].map((match) => match[1]);
  const defined = all(/<bt:\w+ id="(.*?)"/g);
  const addresses = all(/DefaultValue="(\w+:.*?)"/g).map((each) => each.replaceAll('&amp;', '&'));
  return [
    ...all(/resid="(.*?)"/g).filter((id) => !defined.includes(id)),
    ...addresses.filter((each) => !each.startsWith(url) || !existsSync(join(folder, each.slice(url.length)))),
  ];
}

interface ManifestOptions {
  /** Of the folder that the manifest is in, with a closing slash. */
  url: string;
  version: string;
  isPaneOnly: boolean;
}

/** Writes a manifest into the site's folder, and checks that all it names is there. */
export async function writeManifest(
  path: string,
  { url, version, isPaneOnly }: ManifestOptions,
): Promise<void> {
  const whole = readFileSync(TEMPLATE, 'utf8').replaceAll(DEVELOPMENT_URL, () =>
    url.replaceAll('&', '&amp;'),
  );
  await writeFile(path, isPaneOnly ? withoutSharedRuntime(whole) : whole);
  const handler = new ManifestHandlerXml(path);
  const xml = await handler.parseXmlAsync();
  setXmlElementValue(xml.OfficeApp, 'Version', version);
  await handler.writeManifestData(xml);

  const { defaultSettings } = await handler.parseManifest();
  const [lacking] = defaultSettings?.sourceLocation
    ? problemsOf(readFileSync(path, 'utf8'), dirname(path), url)
    : ['its page'];
  if (lacking)
    throw new HeadroomError('host', `${path} names what the site lacks: ${lacking}. Install Headroom again.`);
}
