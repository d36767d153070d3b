import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Below this, a collection costs more than the memory is worth. */
const LEAST_COLLECTED_BYTES = 200 << 20;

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

/** Gives back what reading has left, before the workers take their own memory. V8 would do so only later. */
export function collectAfterReading(): void {
  if (process.memoryUsage().arrayBuffers < LEAST_COLLECTED_BYTES) return;
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
}

/**
 * Each worker compiles the engine for itself, which was a third of a run of 1,000 cells. This leaves lukewarm
 * functions uncompiled for longer, and compiles the rest with less copying. Later versions of V8 have a cheaper compiler.
 */
export function tuneCompiler(): void {
  if (!process.versions.v8.startsWith('11.3.')) return;
  setFlagsFromString('--interrupt-budget=600000');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=120');
  setFlagsFromString('--no-turbo-loop-peeling');
}
