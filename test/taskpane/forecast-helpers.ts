import { expect } from 'vitest';
import { createRandom } from '../../src/numeric/random.ts';

/** Twenty weeks of made-up daily traffic for two cells, as text to paste. */
export function trafficText(separator = '\t') {
  const random = createRandom(5);
  const rows = ['Cell A', '<b>=B</b>'].flatMap((cell, k) =>
    Array.from({ length: 140 }, (_, day) => {
      const date = new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10);
      const volume =
        (400 + 100 * k + day) * (day % 7 > 4 ? 0.8 : 1) * (1 + 0.02 * random.normal()) * (day === 60 ? 3 : 1);
      return [date, cell, volume.toFixed(2), (volume / 10 + random.normal()).toFixed(2)];
    }),
  );
  return [['Date', 'Cell', 'Volume', 'Users'], ...rows].map((row) => row.join(separator)).join('\n');
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });

export async function openForecastTab(page) {
  await page.getByRole('tab', { name: 'Forecast' }).click();
  await button(page, 'Run').waitFor();
}

/** Clicks, and gives the job's closing message. */
export async function clickAndWait(page, name) {
  const footer = page.locator('footer');
  await button(page, 'Cancel').waitFor({ state: 'detached' });
  if (await button(footer, 'Dismiss').count()) await button(footer, 'Dismiss').click();
  await button(page, name).click();
  await button(footer, 'Dismiss').waitFor({ timeout: 90_000 });
  await button(page, 'Cancel').waitFor({ state: 'detached' });
  return footer.innerText();
}

export async function type(page, label, text) {
  const field = page.getByRole('textbox', { name: label, exact: true });
  await field.fill(text);
  await field.press('Enter');
}

export async function choose(page, label, option) {
  await page.getByRole('combobox', { name: label, exact: true }).click();
  await page.getByRole('listbox').or(page.getByRole('menu')).getByText(option).click();
  await page.keyboard.press('Escape');
}

/** The cells under a header, in the leftmost table of a sheet that has it below `title`. */
export function columnUnder(sheet, title, header) {
  const rows = sheet.rows;
  const titleRow = rows.findIndex((row) => row.includes(title));
  const column = rows[titleRow + 1].indexOf(header, rows[titleRow].indexOf(title));
  const first = rows[titleRow].indexOf(title);
  const body = rows.slice(titleRow + 2);
  const end = body.findIndex((row) => (row[first] ?? '') === '');
  return body.slice(0, end < 0 ? undefined : end).map((row) => row[column]);
}

export const eventually = (read) => expect.poll(read, { timeout: 30_000 });

export async function openTab(page, name) {
  if (['Hot spots', 'Sleep'].includes(name)) await page.getByRole('tab', { name: 'More' }).click();
  await page.getByRole('tab', { name, exact: true }).click();
  const panel = page.getByRole('tabpanel', { name, exact: true });
  await panel.getByText('Loading', { exact: true }).waitFor({ state: 'detached' });
}
