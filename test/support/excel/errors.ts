/** What Excel would answer. */
export class HostError extends Error {
  code: string;

  constructor(code: string, message = code) {
    super(message);
    this.code = code;
  }
}

export function check(holds: unknown, message: string, code = 'InvalidArgument'): asserts holds {
  if (!holds) throw new HostError(code, message);
}
