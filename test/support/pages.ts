// Opens the built pane or browser workbook in Chromium, for tests, benchmarks and the pictures in the docs.
import type { BrowserContext, Page } from 'playwright-core';
import { launchChromium } from './chromium.ts';
import { installExternal } from './excel/external.js';
import { ExcelHost, type HostOptions } from './excel/host.ts';
import { HOSTED_OFFICE_JS, localOfficeFile } from './excel/office-files.ts';
import { startSite } from './site.ts';

interface ViewOptions {
  dark?: boolean;
  width?: number;
  height?: number;
}

interface PaneOptions extends ViewOptions, HostOptions {
  /** Sheets that the workbook already has, by name: tab-separated text, or rows of cells. */
  sheets?: Record<string, string | unknown[][]>;
  /** A workbook to open the pane on, instead of a new one. */
  excel?: ExcelHost;
}

let shared;

/** Closes the browser and the server that all pages share. */
export async function closePages(): Promise<void> {
  const { site, browser } = (await shared?.catch(() => {})) ?? {};
  await browser?.close();
  site?.close();
}

async function openContext({ dark, width, height }: ViewOptions, allowsOffice: boolean) {
  shared ??= startSite().then(async (site) => ({ site, browser: await launchChromium() }));
  const { site, browser } = await shared;
  const context: BrowserContext = await browser.newContext({
    viewport: { width, height },
    colorScheme: dark ? 'dark' : 'light',
    reducedMotion: 'reduce',
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const problems: string[] = [];
  const requests: string[] = [];
  context.on('request', (request) => requests.push(request.url()));
  context.on('weberror', (error) => problems.push(`Page error: ${error.error().stack}`));
  context.on(
    'console',
    (message) => message.type() === 'error' && problems.push(`Console: ${message.text()}`),
  );
  await context.route(
    (url) => !url.href.startsWith(site.url),
    (route) => {
      const address = route.request().url();
      if (allowsOffice && address.startsWith(HOSTED_OFFICE_JS)) {
        return route.fulfill({
          path: localOfficeFile(address),
          headers: { 'access-control-allow-origin': '*' },
        });
      }
      problems.push(`Outside request: ${address}`);
      return route.abort();
    },
  );
  return { context, url: site.url as string, problems, requests };
}

/** The task pane on the real Office.js. `excel` is the workbook; `reopen` closes the pane and gives a new page. */
export async function excelPane({ width = 320, height = 720, dark = false, ...options }: PaneOptions = {}) {
  const excel = options.excel ?? new ExcelHost(options);
  for (const [name, content] of Object.entries(options.sheets ?? {})) excel.paste(name, content);
  const { context, url, problems, requests } = await openContext({ width, height, dark }, true);
  await context.exposeFunction('excelHost', (method: string, ...values) => excel[method](...values));

  async function reopen(): Promise<Page> {
    for (const old of context.pages()) await old.close();
    const page = await context.newPage();
    // An event may come just as the page closes.
    const setup = excel.connect((entry) =>
      page.evaluate((each) => window.excelEvent(each), entry).catch(() => {}),
    );
    await page.addInitScript(installExternal, { ...setup, dark });
    await page.goto(`${url}taskpane.html`);
    if (excel.isPaneShown) await page.getByRole('tab', { name: 'Forecast' }).waitFor();
    return page;
  }
  return { page: await reopen(), excel, reopen, context, problems, requests };
}

/** The browser workbook as on a first visit, with the sample loaded. `pane` is the task pane within the page. */
export async function browserWorkbook({ width = 1360, height = 800, dark = false }: ViewOptions = {}) {
  const { context, url, problems, requests } = await openContext({ width, height, dark }, false);
  const page = await context.newPage();
  await page.goto(url);
  const pane = page.getByRole('complementary', { name: 'Headroom pane' });
  await pane.getByRole('tab', { name: 'Forecast' }).waitFor();
  return { page, pane, context, problems, requests };
}
