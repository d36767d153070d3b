/** Gives the main thread a turn between two pieces of work, to paint and to take clicks. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
