import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { DAY } from '../../src/series/time.ts';
import { csvOf, DAILY, rangesOf } from '../functions/made-up-series.ts';
import { openBrowserWorkbook, openExcelPane } from '../support/browser.ts';
import { HOSTED_OFFICE_JS } from '../support/excel/office-files.ts';

const DATA = csvOf(DAILY, DAY).replaceAll(',', '\t');

/** A request can carry data in its address, so each must be for one of the site's files, exactly. */
function strayRequests(requests: string[], page) {
  const site = new URL('/', page.url()).href;
  const isOwnFile = (path: string) => /^((app|assets)\/[\w.-]+|taskpane\.html|functions\.js|)$/.test(path);
  return requests.filter((url) => !(url.startsWith(site) && isOwnFile(url.slice(site.length))));
}

async function runForecast(pane) {
  await pane.getByRole('tab', { name: 'Forecast' }).click();
  await pane.getByRole('button', { name: 'Run', exact: true }).click();
  await pane.getByText(/^Forecast 1 series/).waitFor();
}

test('the pane and the cell functions ask for nothing but their own files and Office.js', async () => {
  const { page, excel, requests } = await openExcelPane({ sheets: { Data: DATA }, customFunctions: true });
  await runForecast(page);
  expect(await (await excel.invoke('CLEAN', ...rangesOf(DAILY), null)).result).toHaveProperty('value');
  const outside = strayRequests(requests, page);
  expect(outside).toContain(`${HOSTED_OFFICE_JS}office.js`);
  expect(outside.filter((url) => !/^[\w/.-]+\.js$/.test(url.replace(HOSTED_OFFICE_JS, '')))).toEqual([]);
});

test('the browser workbook asks for nothing but its own files', async () => {
  const { page, pane, requests } = await openBrowserWorkbook();
  await runForecast(pane);
  await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Download .xlsx' }).click(),
  ]);
  expect(strayRequests(requests, page)).toEqual([]);
  expect(requests.some((url) => url.endsWith('.wasm'))).toBe(true);
});

test.each([
  ['pane', openExcelPane],
  ['browser workbook', openBrowserWorkbook],
])('the policy of the %s stops a script from sending data', async (_, open) => {
  const server = createServer((_request, response) => response.end());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const { page, problems } = await open();
  await page.evaluate(async (url) => {
    window.broken = [];
    addEventListener('securitypolicyviolation', (event) => window.broken.push(event.effectiveDirective));
    const add = (tag, properties) =>
      document.body.appendChild(Object.assign(document.createElement(tag), properties));
    await fetch(url).catch(() => {});
    for (const tag of ['img', 'script', 'iframe']) add(tag, { src: url });
    add('form', { action: url, target: '_blank' }).submit();
  }, `http://127.0.0.1:${server.address().port}/`);
  await expect
    .poll(() => page.evaluate(() => window.broken.toSorted()), { timeout: 10_000 })
    .toEqual(['connect-src', 'form-action', 'frame-src', 'img-src', 'script-src-elem']);
  // These would have failed any other test.
  const noticed = problems.splice(0);
  expect(noticed.filter((text) => text.includes('Content Security Policy')).length).toBeGreaterThanOrEqual(5);
  expect(noticed.filter((text) => text.startsWith('Outside request'))).toEqual([]);
});

test("the pane's first load is under 400 KB gzipped", async () => {
  const { page, requests } = await openExcelPane();
  await page.getByRole('button', { name: 'Load sample' }).waitFor();
  const site = new URL('/', page.url()).href;
  const own = [...new Set(requests.filter((url) => url.startsWith(site)))];
  const files = await Promise.all(own.map(async (url) => (await fetch(url)).arrayBuffer()));
  const bytes = files.reduce((sum, file) => sum + gzipSync(file).length, 0);
  expect(bytes).toBeGreaterThan(100_000);
  expect(bytes).toBeLessThan(400_000);
});
