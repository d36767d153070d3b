import { parentPort } from 'node:worker_threads';
import { serveTasks } from '../jobs/worker-side.ts';
import { endpointOf } from './node-pool.ts';

serveTasks(endpointOf(parentPort!));
