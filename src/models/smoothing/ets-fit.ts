import type { ModelTable } from '../method.ts';
import { EtsFilter } from './ets-filter.ts';
import { compounds, etsLabel, etsParameterCount, type EtsForm, type EtsParameters } from './ets-form.ts';
import { refitEts, searchEts, type EtsCandidate } from './ets-search.ts';
import type { FinalState } from './projection.ts';

type EtsWarmStart = Pick<EtsCandidate, 'form' | 'parameters'>;

/** The best form's fit, in the units of the series. */
export interface EtsFit {
  form: EtsForm;
  fault: EtsCandidate['fault'];
  parameterCount: number;
  logLikelihood: number;
  fitted: Float64Array;
  initialSlope: number;
  state: FinalState & Pick<EtsParameters, 'beta' | 'gamma' | 'phi' | 'slope'>;
  candidates: ModelTable;
  warmStart: EtsWarmStart;
}

/** Fits the best of `forms`, or undefined if all of them break down, which the additive ones never do. */
export function fitBestEts(
  values: Float64Array,
  forms: readonly EtsForm[],
  season: number,
  { warmStart, thorough }: { warmStart: unknown; thorough: boolean },
): EtsFit | undefined {
  // The search sees a series of mean size 1, so that it takes the same path in any unit.
  const { length } = values;
  let unit = 0;
  for (let t = 0; t < length; t++) unit += Math.abs(values[t]) / length;
  unit ||= 1;
  const scaled = new Float64Array(length);
  for (let t = 0; t < length; t++) scaled[t] = values[t] / unit;
  const filter = new EtsFilter(scaled, season);

  const earlier = warmStart as EtsWarmStart | undefined;
  const stillAllowed = earlier && forms.some((form) => etsLabel(form) === etsLabel(earlier.form));
  const refitted = stillAllowed ? refitEts(filter, earlier.form, earlier.parameters, season) : undefined;
  const candidates = refitted && !refitted.fault ? [refitted] : searchEts(filter, forms, season, thorough);
  const { form, parameters, fault } = candidates[0];
  const deviance = filter.deviance(form, parameters);
  if (deviance === Infinity) return undefined;

  const constant = length * (Math.log((2 * Math.PI) / length) + 1 + 2 * Math.log(unit));
  const parameterCount = etsParameterCount(form, season);
  const { level, slope, indices } = filter.finalStates(parameters.indices.length);
  const slopeUnit = compounds(form) ? 1 : unit;
  const relativeErrors = form.error === 'multiplicative';
  const fitted = filter.predictions;
  for (let t = 0; t < length; t++) fitted[t] *= unit;
  return {
    form,
    fault,
    parameterCount,
    logLikelihood: -(deviance + constant) / 2,
    fitted,
    initialSlope: parameters.slope * slopeUnit,
    state: {
      ...parameters,
      level: level * unit,
      slope: slope * slopeUnit,
      compound: compounds(form),
      indices: form.season === 'additive' ? indices.map((index) => index * unit) : indices,
      form: form.season === 'none' ? 'additive' : form.season,
      sigma: Math.sqrt(filter.sse / Math.max(1, length - parameterCount + 1)) * (relativeErrors ? 1 : unit),
      relativeErrors,
    },
    candidates: candidateTable(candidates, constant),
    warmStart: { form, parameters },
  };
}

function candidateTable(candidates: readonly EtsCandidate[], constant: number): ModelTable {
  return {
    title: 'ETS candidates',
    reading: `${etsLabel(candidates[0].form)} was chosen. A lower AICc is better; forms with no chance were not tried.`,
    headers: ['Model', 'Log likelihood', 'AICc', 'Ruled out as'],
    rows: candidates
      .filter(({ deviance }) => deviance < Infinity)
      .map(({ form, deviance, aicc, fault }) => [
        etsLabel(form),
        -(deviance + constant) / 2,
        aicc + constant,
        fault ?? '',
      ]),
  };
}
