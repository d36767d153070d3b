import { isSameScenario } from '../../forecast/assumptions.ts';
import type { Input } from './result-sheets.ts';

export interface Made {
  result: string;
  inputs: Input[];
  /** Absent for the methods, whose comparison stands apart, beside any scenario. */
  scenario?: string;
}

/** Why two results cannot share a page, if they cannot. */
function difference(own: Made, other: Made): string | undefined {
  if (own.scenario && other.scenario && !isSameScenario(own.scenario, other.scenario))
    return `it is for the ${own.scenario} scenario`;
  const differs = own.inputs.some(({ kind, name, fingerprint }) =>
    other.inputs.some(
      (input) => input.kind === kind && input.name === name && input.fingerprint !== fingerprint,
    ),
  );
  return differs ? `it was made from other data or settings than ${other.result}` : undefined;
}

/** The last of `made` and those that agree with it and with each other, the latest first; and a line on each other one. */
export function oneStudy<Each extends Made>(made: readonly Each[]): { kept: Each[]; leftOut: string[] } {
  const kept: Each[] = [];
  const leftOut: string[] = [];
  for (const each of made.toReversed()) {
    const reason = kept.map((other) => difference(each, other)).find(Boolean);
    if (reason) leftOut.push(`${each.result} is left out: ${reason}. To have it here, run it again.`);
    else kept.push(each);
  }
  return { kept, leftOut };
}
