import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fromRoot } from '../../scripts/root.js';

const npm = (cwd, command) =>
  execFileSync(`npm ${command} --ignore-scripts --loglevel=error`, { cwd, shell: true, encoding: 'utf8' });

/** Packs the built checkout, and installs it in the empty folder `app`. Both lie in `home`. */
export function installPackage() {
  const home = mkdtempSync(join(tmpdir(), 'headroom-install-'));
  const [copy, app] = [join(home, 'checkout'), join(home, 'app')];
  cpSync(fromRoot(), copy, {
    recursive: true,
    filter: (path) => !['node_modules', '.git'].includes(basename(path)),
  });
  // npm 10 runs `prepare` whatever it is told, and the build is done already.
  const manifest = JSON.parse(readFileSync(join(copy, 'package.json'), 'utf8'));
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const [{ filename }] = JSON.parse(npm(copy, 'pack --json'));
  mkdirSync(app);
  writeFileSync(join(app, 'package.json'), '{ "type": "module" }');
  npm(app, `install ../checkout/${filename} --prefer-offline --no-audit --no-fund`);
  return { home, app };
}
