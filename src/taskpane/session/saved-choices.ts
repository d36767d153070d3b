import { createTurns } from '../../common/in-turn.ts';
import {
  openDocument,
  readSection,
  type OpenedDocument,
  type Section,
} from '../../workbook/settings-document.ts';
import type { Workbook } from '../../workbook/workbook.ts';
import { showFailure, type PaneStore } from './state.ts';

type Sections = Record<string, unknown>;

function isRecord(value: unknown): value is Sections {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Ours where we have changed it since `base`, and theirs elsewhere. What is unchanged stays the same object. */
function merged(base: unknown, ours: unknown, theirs: unknown): unknown {
  const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
  if (isSame(base, theirs)) return ours;
  if (isSame(base, ours)) return theirs;
  if (!isRecord(ours) || !isRecord(theirs)) return ours;
  const before = isRecord(base) ? base : {};
  const fields = Object.keys({ ...ours, ...theirs }).map((key) => [
    key,
    merged(before[key], ours[key], theirs[key]),
  ]);
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

/** The choices made in the pane, saved in the workbook as soon as they change. */
export class SavedChoices {
  private readonly workbook: Workbook;
  private readonly store: PaneStore;
  private readonly inTurn = createTurns();
  private readonly parsed = new Map<string, { stored: unknown; value: object }>();
  private opened: OpenedDocument = { ...openDocument(undefined), readOnly: true };
  private savedSections: Sections = {};
  /** As last read or written; null until then. */
  private storedText: string | undefined | null = null;

  constructor(workbook: Workbook, store: PaneStore) {
    this.workbook = workbook;
    this.store = store;
  }

  /** Reads the stored choices, and takes in what a co-author has changed. */
  refresh(): Promise<void> {
    return this.inTurn(() => this.takeInStored());
  }

  /** The same object for as long as the section is unchanged. */
  get<Value extends object>(section: Section<Value>): Value {
    const stored = this.store.getState().sections[section.key];
    const known = this.parsed.get(section.key);
    if (known && known.stored === stored) return known.value as Value;
    const { value, damaged } = readSection(section, stored);
    this.parsed.set(section.key, { stored, value });
    if (damaged.length > 0) {
      const text = `Some saved ${section.key} choices were damaged and are back at their defaults: ${damaged.join(', ')}.`;
      // This may be called while React renders.
      queueMicrotask(() => this.store.setState({ message: { intent: 'warning', text } }));
    }
    return value;
  }

  /** Takes effect at once; the promise settles when the workbook has it, or the pane has said why not. */
  update<Value extends object>(section: Section<Value>, changes: Partial<Value>): Promise<void> {
    const value = { ...this.get(section), ...changes };
    // A default that is saved along with a change is not our choice, and must not beat a co-author's.
    this.savedSections = { [section.key]: section.defaults, ...this.savedSections };
    this.parsed.set(section.key, { stored: value, value });
    this.store.setState(({ sections }) => ({ sections: { ...sections, [section.key]: value } }));
    return this.save();
  }

  private async takeInStored(): Promise<void> {
    const text = await this.workbook.loadSettings();
    if (text === this.storedText) return;
    this.storedText = text;
    this.opened = openDocument(text);
    const { document, warning } = this.opened;
    if (warning) return this.store.setState({ message: { intent: 'warning', text: warning } });
    const sections = merged(
      this.savedSections,
      this.store.getState().sections,
      document.sections,
    ) as Sections;
    this.savedSections = document.sections;
    this.store.setState({ sections });
  }

  private save(): Promise<void> {
    return this.inTurn(async () => {
      if (this.store.getState().sections === this.savedSections) return;
      await this.takeInStored();
      if (this.opened.readOnly) return;
      const { sections } = this.store.getState();
      const text = JSON.stringify({ ...this.opened.document, sections });
      await this.workbook.saveSettings(text);
      [this.savedSections, this.storedText] = [sections, text];
    }).catch((error: unknown) => showFailure(this.store, error, () => void this.save()));
  }
}
