// Redraws docs/images from the made-up sample. Needs LibreOffice, Poppler and ImageMagick.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { browserWorkbook, closePages, excelPane } from '../test/support/pages.ts';
import { fromRoot } from './root.js';

const PAGE_TITLES = {
  'method-sheet': 'Auto forecast',
  'capacity-sheet': 'Capacity',
  'start-sheet': 'Network capacity at a glance',
};

const scratch = mkdtempSync(join(tmpdir(), 'headroom-pictures-'));
const shell = (program: string, ...args: string[]): string =>
  execFileSync(program, args, { cwd: scratch, encoding: 'utf8', maxBuffer: 2 ** 28 });
const click = (page: Page, name: string): Promise<void> =>
  page.getByRole('button', { name, exact: true }).click({ timeout: 120_000 });
const save = (name: string, ...args: string[]): string =>
  shell('convert', ...args, '-strip', '+dither', '-colors', '255', fromRoot(`docs/images/${name}.png`));

async function shoot(page: Page, name: string): Promise<void> {
  await page.mouse.move(0, 0);
  await page.screenshot({ path: join(scratch, name), animations: 'disabled' });
}

async function runFromData(page: Page, name: string): Promise<void> {
  await page.getByRole('tab', { name: 'Data', exact: true }).last().click();
  await click(page, name);
  await click(page, 'Dismiss');
}

async function drawPane(): Promise<void> {
  const { page } = await excelPane({ height: 800 });
  await click(page, 'Load sample');
  await click(page, 'Dismiss');
  await page.getByText('What was read').waitFor();
  await shoot(page, '1.png');
  await runFromData(page, 'Run forecast');
  await shoot(page, '2.png');
  await runFromData(page, 'Rank by capacity');
  await shoot(page, '3.png');
  await runFromData(page, 'Plan upgrades');
  await shoot(page, '4.png');
  save(
    'pane',
    '1.png',
    '2.png',
    '3.png',
    '4.png',
    '-bordercolor',
    '#c8c8c8',
    '-border',
    '1',
    '-bordercolor',
    'white',
    '-border',
    '6',
    '+append',
  );
}

async function drawWorkbook(): Promise<void> {
  const { page } = await browserWorkbook({ width: 1440, height: 860 });
  for (const step of ['Run forecast', 'Plan upgrades', 'Rank by capacity']) await runFromData(page, step);
  await shoot(page, 'workbook.png');
  save('workbook', 'workbook.png');

  const [download] = await Promise.all([page.waitForEvent('download'), click(page, 'Download .xlsx')]);
  await download.saveAs(join(scratch, 'plan.xlsx'));
  shell(
    'soffice',
    `-env:UserInstallation=file://${scratch}/office`,
    '--headless',
    '--convert-to',
    'pdf',
    'plan.xlsx',
  );
  const pages = shell('pdftotext', 'plan.pdf', '-').split('\f');
  for (const [name, title] of Object.entries(PAGE_TITLES)) {
    const number = String(pages.findIndex((text) => text.startsWith(title)) + 1);
    shell('pdftoppm', '-r', '130', '-f', number, '-l', number, '-singlefile', '-png', 'plan.pdf', name);
    save(
      name,
      `${name}.png`,
      '-gravity',
      'south',
      '-chop',
      '0x55',
      '-trim',
      '-bordercolor',
      'white',
      '-border',
      '12',
    );
  }
}

try {
  mkdirSync(fromRoot('docs/images'), { recursive: true });
  await drawPane();
  await drawWorkbook();
} finally {
  await closePages();
  rmSync(scratch, { recursive: true });
}
