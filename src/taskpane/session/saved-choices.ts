import {
  openDocument,
  readSection,
  type OpenedDocument,
  type Section,
} from '../../workbook/settings-document.ts';
import type { Workbook } from '../../workbook/workbook.ts';
import { createTurns } from '../../common/in-turn.ts';
import { showFailure, type PaneStore } from './state.ts';

/** The choices made in the pane, saved in the workbook as soon as they change. */
export class SavedChoices {
  private readonly workbook: Workbook;
  private readonly store: PaneStore;
  private readonly inTurn = createTurns();
  private readonly parsed = new Map<string, { stored: unknown; value: object }>();
  private opened: OpenedDocument = { ...openDocument(undefined), readOnly: true };
  private savedSections: unknown;

  constructor(workbook: Workbook, store: PaneStore) {
    this.workbook = workbook;
    this.store = store;
  }

  async open(): Promise<void> {
    this.opened = openDocument(await this.workbook.loadSettings());
    const { document, warning } = this.opened;
    this.savedSections = document.sections;
    this.store.setState({
      sections: document.sections,
      message: warning ? { intent: 'warning', text: warning } : undefined,
    });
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
    this.parsed.set(section.key, { stored: value, value });
    this.store.setState(({ sections }) => ({ sections: { ...sections, [section.key]: value } }));
    return this.save();
  }

  private save(): Promise<void> {
    return this.inTurn(async () => {
      const { sections } = this.store.getState();
      if (this.opened.readOnly || sections === this.savedSections) return;
      await this.workbook.saveSettings(JSON.stringify({ ...this.opened.document, sections }));
      this.savedSections = sections;
    }).catch((error: unknown) => showFailure(this.store, error, () => void this.save()));
  }
}
