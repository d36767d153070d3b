import { HeadroomError } from '../common/errors.ts';
import { sheetsOfFile } from '../import/file-sheets.ts';
import { fileSources } from '../import/files/paths.ts';
import { findSettingsSheet, type SettingsSheet } from '../workbook/settings-sheet.ts';

/** The sheet that `--settings` names; an empty one without that flag. */
export async function settingsSheetOf({ settings }: { settings?: string }): Promise<SettingsSheet> {
  if (settings === undefined) return { name: 'Settings', rows: [] };
  const sheets = await sheetsOfFile(fileSources([settings])[0]);
  const sheet = await findSettingsSheet(sheets.filter(({ isResult }) => !isResult));
  if (sheet) return sheet;
  throw new HeadroomError('usage', `--settings ${settings}: it has no Settings sheet made by Headroom.`);
}
