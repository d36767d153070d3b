/**
 * Gives Office.js the `window.external` of Excel for Windows. It is sent to the page as text, so it stands alone.
 * `window.excelHost(method, ...values)` reaches the stand-in.
 */
export function installExternal({
  apiVersion,
  customFunctions,
  functionsVersion,
  dark,
  settings,
  isPaneShown,
}) {
  const sets = { excelapi: apiVersion, settings: '1.1' };
  if (customFunctions)
    Object.assign(sets, {
      customfunctions: '1.7',
      customfunctionsruntime: functionsVersion,
      sharedruntime: '1.1',
    });
  const [background, foreground] = dark ? [0x262626, 0xffffff] : [0xffffff, 0x000000];
  const safeArray = (values) => ({ toArray: () => values });
  const context = {
    GetAppType: () => 1,
    GetSolutionRef: () => 'headroom',
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetAppUILocale: () => 'en-US',
    GetAppDataLocale: () => 'en-US',
    GetDocUrl: () => '',
    GetAppCapabilities: () => 0,
    GetActivationMode: () => 1,
    GetControlIntegrationLevel: () => 0,
    GetInitialDisplayMode: () => (isPaneShown ? 2 : 1),
    GetSolutionToken: () => '',
    GetSupportedMatrix: () => JSON.stringify(sets),
    GetOfficeThemeInfo: () =>
      JSON.stringify({ bodyBackgroundColor: background, bodyForegroundColor: foreground }),
    GetSettings: () => ({
      Read(keys, values) {
        keys.push(...Object.keys(settings));
        values.push(...Object.values(settings));
      },
      RefreshAsync: (done) => window.excelHost('readSettings').then((stored) => done((settings = stored))),
      WriteAsync: (keys, values, done) => window.excelHost('saveSettings', keys, values).then(done),
    }),
  };
  const handlers = {};
  window.excelEvent = ({ channel, entry }) => handlers[channel]?.(channel, safeArray([safeArray(entry)]));
  const external = {
    GetHostInfo: () => `Excel$Win32$16.01$en-US$$$disableLogging$${customFunctions ? 3 : 0}`,
    GetContext: () => context,
    Execute(id, parameters, done) {
      // Makes a call that is newer than the declared requirement set throw.
      window.OfficeExtension.CommonUtility._doApiNotSupportedCheck = true;
      window.excelHost('execute', id, parameters[0][4]).then((reply) => done(safeArray(reply)));
    },
    RegisterEvent(id, target, handler, done) {
      window.excelHost('registerEvent', id).then((status) => {
        if (status === 0) handlers[id] = handler;
        done(safeArray([status]));
      });
    },
  };
  Object.defineProperty(window, 'external', { value: external, writable: true, configurable: true });
}
