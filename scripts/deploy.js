// Writes the static site and its manifests for one HTTPS address. It uploads nothing.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { manifestFor, siteUrl, withoutCellFunctions } from './manifest.js';
import { fromRoot } from './root.js';

const USAGE = 'npm run deploy -- --url https://example.com/headroom [--out FOLDER]';

function readFlags() {
  const { values } = parseArgs({ options: { url: { type: 'string' }, out: { type: 'string' } } });
  if (values.url === undefined) throw new Error('Give the address that the site will have.');
  const folder = values.out === undefined ? fromRoot('site') : resolve(values.out);
  const isOurs = ['manifest.xml', 'taskpane.html', 'functions.json'].every((file) =>
    existsSync(join(folder, file)),
  );
  if (existsSync(folder) && readdirSync(folder).length > 0 && !isOurs) {
    throw new Error(`${folder} holds other files. Give a new or empty folder.`);
  }
  return { url: siteUrl(values.url), folder };
}

function writeSite({ url, folder }) {
  execFileSync(process.execPath, [fromRoot('scripts/build-web.js')], { stdio: 'inherit' });
  rmSync(join(folder, 'app'), { recursive: true, force: true });
  cpSync(fromRoot('dist/web'), folder, { recursive: true });
  const manifest = manifestFor(url);
  writeFileSync(join(folder, 'manifest.xml'), manifest);
  writeFileSync(join(folder, 'manifest-pane-only.xml'), withoutCellFunctions(manifest));
  console.log(
    `Wrote ${folder}. Publish it at ${url}, then give its manifest.xml to Excel: see docs/deployment.md.`,
  );
}

let flags;
try {
  flags = readFlags();
} catch (error) {
  console.error(`${error.message}\nUsage: ${USAGE}`);
  process.exit(2);
}
writeSite(flags);
