import { serveTasks } from '../jobs/worker-side.ts';

serveTasks(self);
