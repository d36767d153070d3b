import { HeadroomError, messageOf, throwIfCancelled } from '../../common/errors.ts';

const RETRY_MILLISECONDS = 400;
const PATIENCE_MILLISECONDS = 120_000;

const CELL_EDIT = 'InvalidOperationInCellEditMode';
/** The same fault, as the calls that take a callback number it. */
const CELL_EDIT_NUMBER = 5004;

const REMEDIES = new Map([
  [CELL_EDIT, 'A cell is being edited. Press Enter in the sheet, then try again.'],
  ['AccessDenied', 'The workbook is protected or read-only. Allow editing, then try again.'],
  ['ItemNotFound', 'A sheet was deleted meanwhile. Try again.'],
  ['InvalidSelection', 'Select one block of cells, then try again.'],
  ['MemoryLimitReached', 'Excel is out of memory. Use fewer elements or KPIs at a time.'],
]);

/** Runs work against Excel. The work may be run more than once, so it must be safe to repeat. */
export type Batch = <Result>(work: (context: Excel.RequestContext) => Promise<Result>) => Promise<Result>;

export function supportsExcelApi(version: string): boolean {
  return Office.context.requirements.isSetSupported('ExcelApi', version);
}

class CellEditError extends Error {}

/** Makes a call that takes a callback part of a batch's work, so that it too waits for a cell. Gives any other fault. */
export async function faultOf(
  call: (done: (result: Office.AsyncResult<unknown>) => void) => void,
): Promise<Office.Error | undefined> {
  const { status, error } = await new Promise<Office.AsyncResult<unknown>>(call);
  if (status === Office.AsyncResultStatus.Succeeded) return undefined;
  if (error.code === CELL_EDIT_NUMBER) throw new CellEditError(error.message);
  return error;
}

/** Office's code for the fault, such as `ItemNotFound`. */
function officeCodeOf(error: unknown): string | undefined {
  if (error instanceof CellEditError) return CELL_EDIT;
  return error instanceof OfficeExtension.Error ? error.code : undefined;
}

function isCellEditError(error: unknown): boolean {
  return officeCodeOf(error) === CELL_EDIT;
}

/**
 * Excel refuses every call while a cell is being edited. Rather than lose a long run to that, a batch waits,
 * and says so through `onWaiting`. `doing` completes "Excel could not ...".
 */
export function createBatch(
  doing: string,
  onWaiting: (waiting: boolean) => void,
  signal?: AbortSignal,
): Batch {
  return async (work) => {
    const deadline = Date.now() + PATIENCE_MILLISECONDS;
    let waiting = false;
    try {
      for (;;) {
        throwIfCancelled(signal);
        try {
          return await Excel.run(work);
        } catch (error) {
          if (!isCellEditError(error) || Date.now() > deadline) throw explained(error, doing);
        }
        if (!waiting) onWaiting((waiting = true));
        await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
      }
    } finally {
      if (waiting) onWaiting(false);
    }
  };
}

/** Some builds of Excel refuse marker, axis and page settings. A plainer look is better than a failed run. */
export async function tryLook(context: Excel.RequestContext, change: () => void): Promise<void> {
  try {
    change();
    await context.sync();
  } catch (error) {
    if (isCellEditError(error) || officeCodeOf(error) === undefined) throw error;
    console.warn('Excel refused part of the look of a sheet.', error);
  }
}

function explained(error: unknown, doing: string): unknown {
  const code = officeCodeOf(error);
  if (code === undefined) return error;
  const remedy = REMEDIES.get(code) ?? `It said: "${messageOf(error)}" Try again.`;
  return new HeadroomError('host', `Excel could not ${doing}. ${remedy}`, code);
}
