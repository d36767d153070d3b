export const hotspotTasks = {};
