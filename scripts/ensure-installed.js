// Lets `npm start` and `npm test` work on a fresh clone, and after a pull that changed the packages.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fromRoot } from './root.js';

function packagesOf(path) {
  return existsSync(fromRoot(path)) ? JSON.parse(readFileSync(fromRoot(path), 'utf8')).packages : {};
}

const installed = packagesOf('node_modules/.package-lock.json');
const isCurrent = Object.entries(packagesOf('package-lock.json')).every(
  ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
);

if (!isCurrent) {
  console.error('Installing packages…');
  // No package needs an install script, and this package's own would build what the next command builds.
  const { status } = spawnSync('npm ci --include=dev --ignore-scripts', {
    cwd: fromRoot(),
    shell: true,
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
}
