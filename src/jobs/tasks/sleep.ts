export const sleepTasks = {};
