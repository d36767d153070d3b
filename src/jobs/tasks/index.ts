import { hotspotTasks } from './hotspot.ts';
import { importTasks } from './import.ts';
import { pipelineTasks } from './pipeline.ts';
import { planTasks } from './plan.ts';
import { reviewTasks } from './review.ts';
