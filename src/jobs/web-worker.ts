import type { Endpoint } from 'comlink';
import { serveTasks } from './worker-side.ts';

// The project's types describe a window; here `self` is the worker.
serveTasks(self as unknown as Endpoint);
