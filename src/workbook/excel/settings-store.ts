import { HeadroomError } from '../../common/errors.ts';
import { decodeSettings, SETTINGS_KEY, SETTINGS_NAMESPACE } from '../carried-settings.ts';
import { faultOf, type Batch } from './batch.ts';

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

export async function storeSettings(batch: Batch, text: string): Promise<void> {
  const { settings } = Office.context.document;
  const before: unknown = settings.get(SETTINGS_KEY);
  try {
    const fault = await batch(() => {
      settings.set(SETTINGS_KEY, text);
      return faultOf((done) => settings.saveAsync(done));
    });
    if (!fault) return;
    const remedy = 'Check that the workbook is not read-only; the next change tries again.';
    throw new HeadroomError('host', `Excel could not store the settings ("${fault.message}"). ${remedy}`);
  } catch (error) {
    // Left in Office.js's copy, the text would pass for stored, and never be saved.
    if (before === null) settings.remove(SETTINGS_KEY);
    else settings.set(SETTINGS_KEY, before);
    throw error;
  }
}

/** Only Excel on the web raises this. Elsewhere a co-author's settings are taken in before each run and save. */
export function watchSettings(batch: Batch, tell: () => void): void {
  const { settings } = Office.context.document;
  batch(() =>
    faultOf((done) => settings.addHandlerAsync(Office.EventType.SettingsChanged, () => tell(), done)),
  ).catch((error: unknown) => console.warn("Excel did not let Headroom watch co-authors' choices.", error));
}
