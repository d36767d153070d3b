import type { Session } from './session/session.ts';
import { hasSharedRuntime } from './visibility.ts';

/** As manifest.xml names it. */
const RUN_ACTION = 'run';

/** `wake` starts a pane that has been hidden. Gives a function to tell the ribbon of the pane's session. */
export function connectRibbon(wake: () => void): (session: Session) => void {
  let tell: (session: Session) => void;
  const opened = new Promise<Session>((resolve) => (tell = resolve));
  if (!hasSharedRuntime()) return tell!;
  Office.actions.associate(RUN_ACTION, async (event?: Partial<Office.AddinCommands.Event>) => {
    wake();
    const session = await opened;
    await session.attempt(async () => {
      await Office.addin.showAsTaskpane();
      await session.runFromRibbon();
    });
    event?.completed?.();
  });
  return tell!;
}
