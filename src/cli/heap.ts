import { setFlagsFromString } from 'node:v8';

/**
 * Suits V8's collector to fits, each of which leaves about 2 MB of short typed arrays behind. The settings hold for
 * the whole process, so they are for the command alone and not for the library.
 */
export function tuneGarbageCollector(): void {
  // The arrays count against a worker's heap of about 10 MB. With the usual growth, that means up to ten full
  // collections a second, and the engine's closures are compiled again after each.
  setFlagsFromString('--heap-growing-percent=500');
  // Memory that is freed on another core is slow to use again.
  setFlagsFromString('--no-concurrent-array-buffer-sweeping');
}
