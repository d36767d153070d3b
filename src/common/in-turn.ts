export type InTurn = <Result>(work: () => Promise<Result>) => Promise<Result>;

/** Makes work wait for the work before it, whether or not that failed. */
export function createTurns(): InTurn {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    last = result.catch(() => {});
    return result;
  };
}
