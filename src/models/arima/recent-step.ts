import { counted, formatNumber } from '../../common/text.ts';
import type { FitOptions, Method } from '../method.ts';
import { blockFor, largestStep } from '../steps.ts';

/** A step this many blocks old or less is recent; it is judged against the last `COMPARED_BLOCKS`. */
const RECENT_BLOCKS = 4;
const COMPARED_BLOCKS = 16;

/**
 * The few huge errors of a step near the end decide a search, which then takes the step for a trend or a cycle
 * and repeats it. So with automatic orders, the values before such a step are first moved to the new level.
 */
export function followingRecentStep(fit: Method['fit']): Method['fit'] {
  return (values, options) => {
    const step = options.order ? undefined : recentStep(values, options);
    if (!step) return fit(values, options);
    const { index, size } = step;
    const model = fit(
      values.map((value, t) => (t < index ? value + size : value)),
      options,
    );
    const note = `The last ${counted(values.length - index, 'point')} stand ${formatNumber(Math.abs(size))} ${size > 0 ? 'higher' : 'lower'} than those before, which the model takes as the new level.`;
    return {
      ...model,
      parameters: { ...model.parameters, step: size },
      parameterCount: model.parameterCount + 1,
      // The step's first point could not have been foreseen.
      fitted: model.fitted.map((value, t) => (t <= index ? value - size : value)),
      notes: [...model.notes, note],
    };
  };
}

function recentStep(
  values: Float64Array,
  { seasons: [season = 1] }: FitOptions,
): ReturnType<typeof largestStep> {
  const block = blockFor(season);
  const compared = values.subarray(-COMPARED_BLOCKS * block);
  const step = largestStep(compared, block);
  if (!step || compared.length - step.index > RECENT_BLOCKS * block) return undefined;
  return { index: step.index + values.length - compared.length, size: step.size };
}
