import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { OfficeAddinManifest } from 'office-addin-manifest';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { DEVELOPMENT_URL, writeManifest } from '../../src/cli/manifest.ts';
import { runProgram } from '../../src/cli/program.ts';
import { createTerminal } from '../../src/cli/terminal.ts';
import { buildSite } from '../support/site.ts';

const SITE_URL = 'https://apps.example.com/headroom/';
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const scratch = mkdtempSync(join(tmpdir(), 'headroom-deploy-'));
const site = join(scratch, 'site');

async function deploy(...flags) {
  const errors = new PassThrough();
  const code = await runProgram(['deploy', ...flags], createTerminal(new PassThrough(), errors));
  return { code, errors: String(errors.read()) };
}

const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

beforeAll(async () => {
  await buildSite();
  expect(await deploy('--url', SITE_URL.slice(0, -1), '--out', site)).toMatchObject({ code: 0 });
});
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
    for (const part of ['CustomFunctions', '<Set Name="SharedRuntime"', '<FunctionName>run<'])
      expect(text().includes(part)).toBe(!path.includes('pane-only'));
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
    expect(icons).toHaveLength(path.includes('pane-only') ? 6 : 9);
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

test("the pane's policy lets in both hosts of Office.js, as scripts and as frames", () => {
  const page = readFileSync(join(site, 'taskpane.html'), 'utf8');
  for (const directive of ['script-src', 'frame-src'])
    expect(page).toMatch(
      new RegExp(
        `${directive}[^;]*appsforoffice.microsoft.com[^;]*officeapis.public.onecdn.static.microsoft`,
      ),
    );
});

test('a second deployment replaces the first, and an address is escaped for XML', async () => {
  const folder = join(site, 'again');
  for (const url of [SITE_URL, 'https://example.com/r&d$&']) await deploy('--url', url, '--out', folder);
  expect(readFileSync(join(folder, 'manifest.xml'), 'utf8')).toContain(
    '"https://example.com/r&amp;d$&amp;/taskpane.html"',
  );
});

test('a second deployment keeps the chunks that an open workbook may still ask for', async () => {
  const chunk = join(site, 'app/123.0badf00d.js');
  writeFileSync(chunk, 'earlier');
  expect(await deploy('--url', SITE_URL, '--out', site)).toMatchObject({ code: 0 });
  expect(readFileSync(chunk, 'utf8')).toBe('earlier');
});

test('a changed manifest warns unless its version is higher, which --manifest-version sets', async () => {
  const folder = join(site, 'versions');
  const notes = async (url, manifestVersion) =>
    (await deploy('--url', url, '--out', folder, '--manifest-version', manifestVersion)).errors;
  const moved = 'https://example.com/moved';
  expect(await notes(SITE_URL, '1.2.0.9')).not.toContain('warning');
  expect(await notes(SITE_URL, '1.2.0.9')).not.toContain('warning');
  expect(await notes(moved, '1.2.0.9')).toMatch(/warning: .*--manifest-version 1\.2\.0\.10\b/);
  expect(await notes(SITE_URL, '1.2.0.10')).not.toContain('warning');
  for (const file of ['manifest.xml', 'manifest-pane-only.xml'])
    expect((await OfficeAddinManifest.readManifestFile(join(folder, file))).version).toBe('1.2.0.10');
  expect(await notes(SITE_URL, '1.2')).toMatch(/warning: .*--manifest-version 1\.2\.0\.11\b/);
});

test.each(['', 'v2', '1.2.', '1.2.0.0.1', '1.2.0-beta', '1.100000'])(
  'the manifest version "%s" is refused before anything is written',
  async (text) => {
    const folder = join(site, 'refused');
    expect(await deploy('--url', SITE_URL, '--out', folder, '--manifest-version', text)).toEqual({
      code: 2,
      errors: expect.stringContaining(`"${text}" is not a manifest version`),
    });
    expect(existsSync(folder)).toBe(false);
  },
);

test('a manifest that names a file which the site lacks is refused', async () => {
  const options = { url: SITE_URL, version, isPaneOnly: false };
  await expect(writeManifest(join(site, 'app/manifest.xml'), options)).rejects.toThrow('icon-32.png');
});

test.each([
  [[]],
  [['--url', 'http://example.com']],
  [['--url', 'https://example.com/?a=1']],
  [['--to', 'x']],
])('deploying with %j is a wrong call', async (flags) => {
  expect(await deploy(...flags)).toEqual({ code: 2, errors: expect.stringContaining('error: ') });
});

test('deploying leaves a folder of other files alone', async () => {
  writeFileSync(join(scratch, 'notes.txt'), 'mine');
  expect((await deploy('--url', SITE_URL, '--out', scratch)).errors).toContain('holds other files');
  expect(readdirSync(scratch).sort()).toEqual(['notes.txt', 'site']);
});
