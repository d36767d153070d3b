// Runs in the pane's page, which is the add-in's shared runtime. It only registers; the rest loads when used.
import type { FunctionName } from '../jobs/cell-functions/call.ts';

const NAMES: FunctionName[] = ['FORECAST', 'CLEAN', 'ACCURACY', 'EXHAUSTION'];
const NOT_FETCHED = 'Headroom could not fetch its code. Check the connection, then enter the formula again.';

function register(name: FunctionName): void {
  CustomFunctions.associate(name, async (...values: unknown[]) => {
    const stopping = new AbortController();
    const invocation = values.pop() as CustomFunctions.CancelableInvocation;
    invocation.onCanceled = () => stopping.abort();
    const { runFunction } = await import('./run-function.ts').catch(() => {
      throw new CustomFunctions.Error(CustomFunctions.ErrorCode.notAvailable, NOT_FETCHED);
    });
    return runFunction(name, values, invocation.parameterAddresses?.[1], stopping.signal);
  });
}

if (typeof CustomFunctions !== 'undefined') NAMES.forEach(register);
