import { UnpackBudget } from '../../import/files/bytes.ts';
import { workbookPath } from '../../import/files/xlsx.ts';
import { readXml } from '../../import/files/xml.ts';
import { openZip } from '../../import/files/zip.ts';
import { readMark, type Mark } from '../../import/sheet-mark.ts';
import type { FileSource } from '../../import/source.ts';
import { decodeSettings, SETTINGS_KEY, SETTINGS_NAMESPACE } from '../carried-settings.ts';

/** What Headroom has left in a workbook, beside its cells. */
export interface Carried {
  marks: Mark[];
  settings?: string;
}

/** Reads an .xlsx that was written by Headroom, or saved by Excel with the pane open. */
export async function readCarried(file: FileSource): Promise<Carried> {
  const parts = await openZip(file, new UnpackBudget(file));
  const matching = (pattern: RegExp): FileSource[] =>
    [...parts].filter(([path]) => pattern.test(path)).map(([, part]) => part);
  const settings =
    (await readAddInSettings(matching(/^xl\/webextensions\/webextension\d*\.xml$/))) ??
    (await readCustomXml(matching(/^customXml\/item\d+\.xml$/)));
  return { marks: await readMarks(parts.get((await workbookPath(parts)) ?? '')), settings };
}

async function readMarks(part: FileSource | undefined): Promise<Mark[]> {
  const marks: Mark[] = [];
  let name = '';
  await readXml(part, {
    open(tag, attribute) {
      // A name with a sheet of its own is what Excel leaves on a copy of one of ours.
      if (tag === 'definedName')
        name = attribute('localSheetId') === undefined ? (attribute('name') ?? '') : '';
    },
    close(tag, formula) {
      const mark = tag === 'definedName' ? readMark(name, formula) : undefined;
      if (mark) marks.push(mark);
    },
  });
  return marks;
}

/** Office stores an add-in's settings as JSON, each in a property of the add-in's part. */
async function readAddInSettings(parts: FileSource[]): Promise<string | undefined> {
  let stored: string | undefined;
  for (const part of parts) {
    await readXml(part, {
      open(tag, attribute) {
        if (tag === 'property' && attribute('name') === SETTINGS_KEY) stored = attribute('value');
      },
    });
  }
  try {
    return stored?.startsWith('"') ? JSON.parse(stored) : stored;
  } catch {
    // Whoever reads the settings reports that they are damaged.
    return stored;
  }
}

async function readCustomXml(parts: FileSource[]): Promise<string | undefined> {
  let settings: string | undefined;
  let isOurs = false;
  for (const part of parts) {
    await readXml(part, {
      open: (_, attribute) => (isOurs = attribute('xmlns') === SETTINGS_NAMESPACE),
      close(_, text) {
        if (isOurs) settings = decodeSettings(text);
      },
    });
  }
  return settings;
}
