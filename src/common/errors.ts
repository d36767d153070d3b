/**
 * `input`: the data cannot be used. `usage`: a setting or argument is wrong. `host`: the workbook or file
 * system refused. `cancelled`: the user stopped the job. `bug`: Headroom itself failed on some series.
 */
export type ErrorKind = 'input' | 'usage' | 'host' | 'cancelled' | 'bug';

/** A fault the user can mend. Its message names the cause and says what to do. */
export class HeadroomError extends Error {
  override readonly name = 'HeadroomError';
  readonly kind: ErrorKind;
  /** Lets a host offer its own remedy, such as a question in the pane or the name of a flag. */
  readonly code?: string;

  constructor(kind: ErrorKind, message: string, code?: string) {
    super(message);
    this.kind = kind;
    this.code = code;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function cancelledError(): HeadroomError {
  return new HeadroomError('cancelled', 'Cancelled.');
}

export function throwIfCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw cancelledError();
}
