export const capacityTasks = {};
