// Apart from the sheet itself, which would bring the whole engine into the pane's first load.
export const START_SHEET = 'Start';
