/** A text field that is on the page. */
export interface TypedField {
  label: string;
  /** What is wrong with the text that it holds, if anything. */
  problem?: string;
  /** Whether its text was typed, and is not the stored value. */
  hasDraft: boolean;
  isTyping: boolean;
  isShown(): boolean;
  /** As leaving the field does. */
  commit(): void;
  showStored(): void;
}

/** The text fields of the pane or of a dialog, so that nothing runs with a value other than the one shown. */
export class TypedFields {
  private readonly fields = new Set<() => TypedField>();
  private readonly warn?: (text: string) => void;

  /** `warn` is told of wrong text that is dropped. */
  constructor(warn?: (text: string) => void) {
    this.warn = warn;
  }

  /** `field` gives it as it is now. Gives a function to call when it leaves the page. */
  add(field: () => TypedField): () => void {
    this.fields.add(field);
    return () => {
      this.fields.delete(field);
      this.dropIfWrong(field());
    };
  }

  /** Puts what is being typed in force. Gives the reason not to go on, if a field is wrong. */
  settle(): string | undefined {
    const shown = this.all().filter((field) => field.isShown());
    for (const field of shown) field.commit();
    const wrong = shown.find(({ problem }) => problem);
    return wrong && `Mend "${wrong.label}" first. ${wrong.problem}`;
  }

  /** For when every save has ended: text that one failed to store must not stand in for the value in force. */
  showStored(): void {
    for (const field of this.all()) if (!field.isTyping && !field.problem) field.showStored();
  }

  /** For when the fields go out of sight. */
  dropWrong(): void {
    for (const field of this.all()) this.dropIfWrong(field);
  }

  private all(): TypedField[] {
    return [...this.fields].map((field) => field());
  }

  private dropIfWrong({ label, problem, hasDraft, showStored }: TypedField): void {
    if (!problem || !hasDraft) return;
    showStored();
    this.warn?.(`"${label}" is back as it was, since what was typed is wrong. ${problem}`);
  }
}
