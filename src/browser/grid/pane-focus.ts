let wasLastInPane = false;

// The focus itself does not tell: it falls to the page at a click on text, or when the button that has it goes.
for (const type of ['pointerdown', 'focusin']) {
  addEventListener(
    type,
    ({ target }) => {
      // What lies outside the page is a menu or a dialog, which belongs to the part that opened it.
      if (target instanceof Element && target.closest('.page'))
        wasLastInPane = !!target.closest('.page-pane');
    },
    true,
  );
}

/** Whether the planner's last click or key went to the pane. */
export function isInPane(): boolean {
  return wasLastInPane;
}
