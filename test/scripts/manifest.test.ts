import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { OfficeAddinManifest } from 'office-addin-manifest';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { DEVELOPMENT_URL, manifestFor } from '../../scripts/manifest.js';

const SITE_URL = 'https://apps.example.com/headroom/';
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const scratch = mkdtempSync(join(tmpdir(), 'headroom-deploy-'));
const site = join(scratch, 'site');

const deploy = (...flags) => promisify(execFile)(process.execPath, ['scripts/deploy.js', ...flags]);
const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

beforeAll(() => deploy('--url', SITE_URL.slice(0, -1), '--out', site));
afterAll(() => rmSync(scratch, { recursive: true }));

describe.each([
  ['in the checkout', 'manifest.xml', DEVELOPMENT_URL],
  ['for a deployment', join(site, 'manifest.xml'), SITE_URL],
  ['without cell functions', join(site, 'manifest-pane-only.xml'), SITE_URL],
])('the manifest %s', (_, path, url) => {
  const text = () => readFileSync(path, 'utf8');

  test("reads as an Excel task pane with the package's version", async () => {
    expect(await OfficeAddinManifest.readManifestFile(path)).toMatchObject({
      displayName: 'Headroom',
      officeAppType: 'TaskPaneApp',
      hosts: ['Workbook'],
      permissions: 'ReadWriteDocument',
      version: `${version}.0`,
    });
    expect(text()).toContain('<Action xsi:type="ShowTaskpane">');
    expect(text().includes('CustomFunctions')).toBe(!path.includes('pane-only'));
  });

  test('defines exactly the resources that it uses', () => {
    const defined = all(text(), /<bt:\w+ id="(.*?)"/g);
    expect([...new Set(all(text(), /resid="(.*?)"/g))].sort()).toEqual(defined.sort());
    expect(defined.filter((id) => id.length > 32)).toEqual([]);
  });

  test('names only files of the site', () => {
    const addresses = all(text(), /DefaultValue="(\w+:.*?)"/g);
    expect(addresses.length).toBeGreaterThan(8);
    expect(
      addresses.filter((each) => !each.startsWith(url) || !existsSync(join(site, each.slice(url.length)))),
    ).toEqual([]);
  });

  test('has icons of the sizes that it says', () => {
    const icons = [...text().matchAll(/size="(\d+)" resid="(.*?)"/g)];
    expect(icons).toHaveLength(6);
    for (const [, size, id] of icons) {
      const [address] = all(text(), new RegExp(`id="${id}" DefaultValue="(.*?)"`, 'g'));
      const png = readFileSync(join(site, address.slice(url.length)));
      expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([Number(size), Number(size)]);
    }
  });
});

test('the pages name their files by relative addresses, so that the site works in any folder', () => {
  for (const page of ['index.html', 'taskpane.html']) {
    const own = all(readFileSync(join(site, page), 'utf8'), /(?:src|href)="((?!https:).*?)"/g);
    expect(own.length).toBeGreaterThan(1);
    expect(own.filter((each) => each.startsWith('/') || !existsSync(join(site, each)))).toEqual([]);
  }
});

test('an address is escaped for XML', () => {
  expect(manifestFor('https://example.com/r&d$&/')).toContain(
    '"https://example.com/r&amp;d$&amp;/taskpane.html"',
  );
});

test.each([
  [[]],
  [['--url', 'http://example.com']],
  [['--url', 'https://example.com/?a=1']],
  [['--to', 'x']],
])('deploying with %j is a wrong call', async (flags) => {
  await expect(deploy(...flags)).rejects.toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Usage:'),
  });
});

test('deploying leaves a folder of other files alone', async () => {
  writeFileSync(join(scratch, 'notes.txt'), 'mine');
  await expect(deploy('--url', SITE_URL, '--out', scratch)).rejects.toThrow('holds other files');
  expect(readdirSync(scratch).sort()).toEqual(['notes.txt', 'site']);
});
