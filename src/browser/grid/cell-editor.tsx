import { useRef, type CSSProperties, type KeyboardEvent, type ReactElement } from 'react';

/** Fluent UI's focus manager would take the Tab key first, and leave the grid. */
const OWN_TAB_KEY = JSON.stringify({ focusable: { ignoreKeydown: { Tab: true } } });

interface CellEditorProps {
  label: string;
  initial: string;
  box: CSSProperties;
  onType(text: string): void;
  /** `text` is undefined if the edit was dropped. `move` is the arrow key that has the effect of the key pressed. */
  onDone(text: string | undefined, move?: string): void;
}

export function CellEditor({ label, initial, box, onType, onDone }: CellEditorProps): ReactElement {
  // Ending an edit by key takes the focus away, which must not end it again.
  const isDone = useRef(false);
  function finish(text: string | undefined, move?: string): void {
    if (isDone.current) return;
    isDone.current = true;
    onDone(text, move);
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    const moves: Record<string, string | undefined> = {
      Enter: event.shiftKey ? 'ArrowUp' : 'ArrowDown',
      Tab: event.shiftKey ? 'ArrowLeft' : 'ArrowRight',
      ArrowUp: 'ArrowUp',
      ArrowDown: 'ArrowDown',
      Escape: 'None',
    };
    const move = moves[event.key];
    if (!move || event.nativeEvent.isComposing) return;
    event.preventDefault();
    finish(event.key === 'Escape' ? undefined : event.currentTarget.value, move);
  }

  return (
    <input
      className="grid-editor"
      style={box}
      aria-label={label}
      data-tabster={OWN_TAB_KEY}
      autoFocus
      spellCheck={false}
      defaultValue={initial}
      onChange={({ target }) => onType(target.value)}
      onKeyDown={onKeyDown}
      onBlur={({ target }) => finish(target.value)}
    />
  );
}
