import { HeadroomError, messageOf } from '../common/errors.ts';
import type { Argument, FunctionName, Spill } from '../jobs/cell-functions/call.ts';
import type { DateSystem } from '../series/excel-serial.ts';
import { createWebPool } from '../taskpane/web-pool.ts';
import { createBatch } from '../workbook/excel/batch.ts';
import { readDateSystem } from '../workbook/excel/date-system.ts';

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

/** An error in a range is a missing value. */
function rangeArgument(range: unknown): Argument[][] {
  return (range as unknown[][]).map((row) =>
    row.map((value) => (typeof value === 'object' ? null : (value as Argument))),
  );
}

/** An error in any other argument must not pass for an omitted one. */
function singleArgument(value: unknown, index: number): Argument {
  if (value === null || typeof value !== 'object') return value as Argument;
  throw new HeadroomError('usage', `Argument ${index + 3} is an error. Correct the cell that it comes from.`);
}

export async function runFunction(
  name: FunctionName,
  [dates, values, ...rest]: unknown[],
  signal: AbortSignal,
): Promise<Spill> {
  try {
    const call = {
      name,
      dates: rangeArgument(dates),
      values: rangeArgument(values),
      rest: rest.map(singleArgument),
      dateSystem: await workbookDateSystem(),
    };
    return await pool.run('cellFunction', call, { signal });
  } catch (error) {
    // Only #VALUE! and #N/A can carry a message.
    const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
    const isWrongCall = error instanceof HeadroomError && error.kind === 'usage';
    throw new CustomFunctions.Error(isWrongCall ? invalidValue : notAvailable, messageOf(error));
  }
}
