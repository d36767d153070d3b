import { useState } from 'react';

/** Drawing more often would take time from the workers, and nobody could read it. */
const INTERVAL_MS = 1000;

interface SoFar<Value> {
  show(value: Value): void;
  clear(): void;
}

function paced<Value>(draw: (value: Value | undefined) => void): SoFar<Value> {
  let waiting: Value | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  function drawWaiting(): void {
    timer = undefined;
    if (waiting === undefined) return;
    draw(waiting);
    waiting = undefined;
    timer = setTimeout(drawWaiting, INTERVAL_MS);
  }
  return {
    show(value) {
      waiting = value;
      if (timer === undefined) drawWaiting();
    },
    clear() {
      clearTimeout(timer);
      timer = waiting = undefined;
      draw(undefined);
    },
  };
}

/** A running job's results so far: the first at once, then the latest now and then. */
export function useSoFar<Value>(): [Value | undefined, SoFar<Value>] {
  const [shown, setShown] = useState<Value>();
  const [soFar] = useState(() => paced<Value>(setShown));
  return [shown, soFar];
}
