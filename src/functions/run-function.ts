import { HeadroomError, messageOf } from '../common/errors.ts';
import type { FunctionName } from '../jobs/cell-functions/call.ts';
import { createWebPool } from '../jobs/web-pool.ts';
import type { DateSystem } from '../series/excel-serial.ts';
import { createBatch } from '../workbook/excel/batch.ts';
import { readDateSystem } from '../workbook/excel/date-system.ts';
import { rangeArgument, singleArgument, withDateFormats, withGaps } from './excel-values.ts';

// Apart from the pane's pool, so that a recalculation and a run do not wait for each other.
const pool = createWebPool(2);
let dateSystem: Promise<DateSystem> | undefined;

/** Asked once, since a sheet may hold hundreds of calls. */
function workbookDateSystem(): Promise<DateSystem> {
  dateSystem ??= createBatch('tell its date system', () => {})(readDateSystem).catch((error: unknown) => {
    dateSystem = undefined;
    throw error;
  });
  return dateSystem;
}

/** `address` is that of the values, if they are cells and Excel tells it. */
export async function runFunction(
  name: FunctionName,
  [dates, values, ...rest]: unknown[],
  address: string | undefined,
  signal: AbortSignal,
): Promise<unknown[][]> {
  try {
    const call = {
      name,
      dates: rangeArgument(dates),
      values: await withGaps(rangeArgument(values), address),
      rest: rest.map(singleArgument),
      dateSystem: await workbookDateSystem(),
    };
    return withDateFormats(await pool.run('cellFunction', call, { signal }));
  } catch (error) {
    // Only #VALUE! and #N/A can carry a message.
    const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
    const isWrongCall = error instanceof HeadroomError && error.kind === 'usage';
    throw new CustomFunctions.Error(isWrongCall ? invalidValue : notAvailable, messageOf(error));
  }
}
