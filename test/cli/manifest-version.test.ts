import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isHigherVersion, versionIn } from '../../src/cli/manifest-version.ts';

/** Each version of manifest.xml, with its digest. Add a row; never change one. */
const MANIFESTS = [
  ['1.0.0.0', '6177a4bbcba121ef'],
  ['1.2.0.0', '2f340d3c45eef6a0'],
];

const manifest = readFileSync('manifest.xml', 'utf8').replaceAll('\r\n', '\n');

test('manifest.xml changes only with a higher version, or Office would not take it', () => {
  const digest = createHash('sha256').update(manifest).digest('hex').slice(0, 16);
  expect([versionIn(manifest), digest], 'Raise the version, and add a row').toEqual(MANIFESTS.at(-1));
  const notRaised = MANIFESTS.slice(1).filter(([version], i) => !isHigherVersion(version, MANIFESTS[i][0]));
  expect(notRaised).toEqual([]);
});

test('the package, its lock file and the manifest agree on the version', () => {
  const [own, lock] = ['package.json', 'package-lock.json'].map((path) =>
    JSON.parse(readFileSync(path, 'utf8')),
  );
  const versions = [own, lock, lock.packages['']].map(({ version }) => `${version}.0`);
  expect(new Set(versions)).toEqual(new Set([versionIn(manifest)]));
});
