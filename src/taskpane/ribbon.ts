import type { ExcelWorkbook } from '../workbook/excel-workbook.ts';
import type { Session } from './session/session.ts';

/** As manifest.xml names it. */
const RUN_ACTION = 'run';

/**
 * In a shared runtime the page outlives the pane, and the ribbon calls into it. Gives a function to tell it of the pane's session.
 */
export function connectRibbon(workbook: ExcelWorkbook): (session: Session) => void {
  let tell: (session: Session) => void;
  const opened = new Promise<Session>((resolve) => (tell = resolve));
  if (!Office.context.requirements.isSetSupported('SharedRuntime', '1.1')) return tell!;
  void Office.addin.onVisibilityModeChanged(({ visibilityMode }) =>
    workbook.setHidden(visibilityMode === Office.VisibilityMode.hidden),
  );
  Office.actions.associate(RUN_ACTION, async (event?: Partial<Office.AddinCommands.Event>) => {
    const session = await opened;
    await session.attempt(async () => {
      await Office.addin.showAsTaskpane();
      workbook.setHidden(false);
      await session.runFromRibbon();
    });
    event?.completed?.();
  });
  return tell!;
}
