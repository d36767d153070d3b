/** "2 min 5 s left", if the rest goes as fast as the share that is done. */
export function timeLeft(share: number, elapsedMs: number): string | undefined {
  if (!(share > 0 && share < 1)) return undefined;
  const seconds = Math.ceil((elapsedMs * (1 - share)) / share / 1000);
  return `${seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`} left`;
}
