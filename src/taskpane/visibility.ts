/** Office.js has these, though its typings do not, so either may be missing. */
export interface StartInfo {
  host: Office.HostType;
  addin?: { visibilityMode?: string } | null;
}
type Addin = Office.Addin & { _getState?(): Promise<string> };

/** Where it does, the page outlives the pane, and the ribbon and cell functions call into it. */
export function hasSharedRuntime(): boolean {
  return Office.context.requirements.isSetSupported('SharedRuntime', '1.1');
}

/** As when a cell function has started the page. Only Excel's plain word counts. */
export function startsHidden({ addin }: StartInfo): boolean {
  return hasSharedRuntime() && addin?.visibilityMode === Office.VisibilityMode.hidden;
}

/** Tells whether the pane shows, perhaps more than once. In doubt it does, or a planner would face a dead pane. */
export function watchVisibility(isHiddenAtStart: boolean, tell: (isShown: boolean) => void): void {
  if (!hasSharedRuntime()) return;
  for (const type of ['click', 'keydown']) addEventListener(type, () => tell(true), { capture: true });
  const addin: Addin = Office.addin;
  const listen = async (): Promise<void> => {
    await addin.onVisibilityModeChanged(({ visibilityMode }) =>
      tell(visibilityMode !== Office.VisibilityMode.hidden),
    );
    // It may have been shown before we listened, or before a reload.
    if (isHiddenAtStart && (await addin._getState?.()) === 'Visible') tell(true);
  };
  listen().catch(() => tell(true));
}
