import type { CellCall, Spill } from '../cell-functions/call.ts';

export const cellFunctionTasks = {
  async cellFunction(call: CellCall): Promise<Spill> {
    const { calculate } = await import('../cell-functions/calculate.ts');
    return calculate(call);
  },
};
