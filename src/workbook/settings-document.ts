import * as z from 'zod/mini';
import { sectionsFromFormat1 } from './settings-format-1.ts';

/** Raise it only with a migration in `openDocument` and a saved workbook among the test fixtures. */
const FORMAT_VERSION = 2;

/** What a workbook stores beside its cells. Each part of the pane keeps one section. */
export interface SettingsDocument {
  format: number;
  sections: Record<string, unknown>;
  /** Stored text that could not be read, kept so that it can still be recovered by hand. */
  damaged?: string;
}

export interface OpenedDocument {
  document: SettingsDocument;
  /** Settings from a newer Headroom are never overwritten. */
  readOnly: boolean;
  warning?: string;
}

/** One part's settings. */
export interface Section<Value extends object> {
  key: string;
  schema: z.ZodMiniType<Value>;
  defaults: Value;
}

const versionSchema = z.object({ format: z.int().check(z.positive()) });
const documentSchema = z.looseObject({
  format: z.literal([1, FORMAT_VERSION]),
  sections: z.record(z.string(), z.unknown()),
});

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function openDocument(text: string | undefined): OpenedDocument {
  const empty = { format: FORMAT_VERSION, sections: {} };
  if (!text) return { document: empty, readOnly: false };
  const stored = parseJson(text);
  const { data: document } = documentSchema.safeParse(stored);
  if (document) {
    const sections = document.format === 1 ? sectionsFromFormat1(document.sections) : document.sections;
    return { document: { ...document, format: FORMAT_VERSION, sections }, readOnly: false };
  }
  if ((versionSchema.safeParse(stored).data?.format ?? 0) > FORMAT_VERSION) {
    const warning =
      'A newer Headroom saved this workbook. Its settings are left as they are, so choices made in the pane will not be saved. Update Headroom to use them.';
    return { document: empty, readOnly: true, warning };
  }
  const warning =
    'The saved choices of the pane were damaged, so it starts from its defaults. Your data and the Settings sheet are untouched. Check the choices before you run.';
  return { document: { ...empty, damaged: text }, readOnly: false, warning };
}

/** A damaged field takes its default and is named; the other fields stand. */
export function readSection<Value extends object>(
  { schema, defaults }: Section<Value>,
  stored: unknown,
): { value: Value; damaged: string[] } {
  let value = defaults;
  const damaged: string[] = [];
  if (stored === undefined) return { value, damaged };
  if (typeof stored !== 'object' || stored === null) return { value, damaged: Object.keys(defaults) };
  for (const [field, fieldValue] of Object.entries(stored)) {
    const parsed = schema.safeParse({ ...value, [field]: fieldValue });
    if (parsed.success) value = parsed.data;
    else damaged.push(field);
  }
  return { value, damaged };
}
