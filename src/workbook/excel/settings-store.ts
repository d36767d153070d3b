import { HeadroomError } from '../../common/errors.ts';
import { decodeSettings, SETTINGS_KEY, SETTINGS_NAMESPACE } from '../carried-settings.ts';
import type { Batch } from './batch.ts';

export async function loadStoredSettings(batch: Batch): Promise<string | undefined> {
  const { settings } = Office.context.document;
  // Office.js keeps a copy from when the pane opened. If Excel cannot renew it, that copy will do.
  await new Promise((resolve) => settings.refreshAsync(resolve));
  const stored: unknown = settings.get(SETTINGS_KEY);
  if (stored === null || stored === undefined) return batch(readCarriedSettings);
  return typeof stored === 'string' ? stored : JSON.stringify(stored);
}

/** Those that came in a file from the browser workbook. They count until Excel has stored its own. */
async function readCarriedSettings(context: Excel.RequestContext): Promise<string | undefined> {
  const parts = context.workbook.customXmlParts.getByNamespace(SETTINGS_NAMESPACE).load('items/id');
  await context.sync();
  if (parts.items.length === 0) return undefined;
  const xml = parts.items[0].getXml();
  await context.sync();
  return decodeSettings(xml.value.replace(/<[^>]*>/g, '').trim());
}

export function storeSettings(text: string): Promise<void> {
  const { settings } = Office.context.document;
  settings.set(SETTINGS_KEY, text);
  return new Promise((resolve, reject) =>
    settings.saveAsync(({ status, error }) => {
      if (status === Office.AsyncResultStatus.Succeeded) return resolve();
      const remedy = 'Check that the workbook is not read-only; the next change tries again.';
      reject(new HeadroomError('host', `Excel could not store the settings ("${error.message}"). ${remedy}`));
    }),
  );
}

/** Only Excel on the web raises this. Elsewhere a co-author's settings are taken in before each run and save. */
export function watchSettings(tell: () => void): void {
  Office.context.document.settings.addHandlerAsync(Office.EventType.SettingsChanged, () => tell());
}
