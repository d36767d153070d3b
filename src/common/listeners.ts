/** Those who want to be told of one kind of event. */
export class Listeners<Values extends unknown[] = []> {
  readonly #all = new Set<(...values: Values) => void>();

  /** Gives a function that stops it. */
  readonly add = (listener: (...values: Values) => void): (() => void) => {
    this.#all.add(listener);
    return () => void this.#all.delete(listener);
  };

  readonly tell = (...values: Values): void => this.#all.forEach((listener) => listener(...values));
}
