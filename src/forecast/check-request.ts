import { HeadroomError } from '../common/errors.ts';
import { formatNumber } from '../common/text.ts';
import type { Method, MethodSetting, SettingValue } from '../models/method.ts';
import { findMethod, METHODS } from './methods.ts';
import { LONGEST_HORIZON, type ForecastRequest, type OutlierOptions } from './request.ts';

const FILTERS = ['robust', 'window', 'off'];

/** Throws a usage error for a request that no series could satisfy. Hosts may call it before a long run. */
export function checkRequest(request: ForecastRequest): void {
  const method = findMethod(request.method);
  if (!isWhole(request.horizon, 1) || request.horizon > LONGEST_HORIZON) {
    refuse(`The horizon must be a whole number of steps from 1 to ${formatNumber(LONGEST_HORIZON)}.`);
  }
  if (!isWhole(request.holdout ?? 0, 0))
    refuse('The number of points to hold back must be whole, 0 or more.');
  if (request.seasons?.some((season) => !isWhole(season, 1))) {
    refuse('A season must be a whole number of steps, such as 7 or 24,168. Give 1 for no season.');
  }
  if (Number.isNaN(request.ceiling)) refuse('The ceiling must be a number.');
  if (request.order) checkOrder(method, request.order);
  if (request.outliers) checkOutliers(request.outliers);
  for (const [key, value] of Object.entries(request.settings ?? {})) checkSetting(method, key, value);
  for (const { name, from, to = from } of request.events ?? []) {
    if (!(to >= from)) refuse(`The event "${name}" ends before it starts. Correct its dates.`);
  }
}

function checkOrder(method: Method, order: readonly number[]): void {
  if (!method.takesOrder) {
    const takers = METHODS.filter((other) => other.takesOrder).map((other) => other.id);
    refuse(`${method.name} takes no order. Leave the order out, or choose one of: ${takers.join(', ')}.`);
  }
  if (![3, 6].includes(order.length) || order.some((part) => !isWhole(part, 0))) {
    refuse('An order is three or six whole numbers, 0 or more: p,d,q or p,d,q,P,D,Q.');
  }
}

function checkOutliers({ filter, window = 2, sigmas = 1 }: OutlierOptions): void {
  if (!FILTERS.includes(filter))
    refuse(`There is no outlier filter "${filter}". Choose ${FILTERS.join(', ')}.`);
  if (!isWhole(window, 2)) refuse("The outlier filter's window must be a whole number of points, 2 or more.");
  if (!(sigmas > 0 && Number.isFinite(sigmas))) {
    refuse("The outlier filter's limit must be a number of standard deviations above 0.");
  }
}

function checkSetting(method: Method, key: string, value: SettingValue): void {
  const settings = method.settings ?? [];
  const setting = settings.find((known) => known.key === key);
  if (!setting) {
    const known =
      settings.length > 0 ? `It has: ${settings.map((other) => other.key).join(', ')}.` : 'It has none.';
    refuse(`${method.name} has no setting "${key}". ${known}`);
  }
  const wanted = unmetNeed(setting, value);
  if (wanted) refuse(`The setting "${key}" of ${method.name} must be ${wanted}, not "${value}".`);
}

/** What the setting asks for, if `value` is not that. */
function unmetNeed(setting: MethodSetting, value: SettingValue): string | undefined {
  switch (setting.kind) {
    case 'integer':
    case 'number': {
      const isInRange = typeof value === 'number' && value >= setting.min && value <= setting.max;
      if (isInRange && (setting.kind === 'number' || Number.isInteger(value))) return undefined;
      return `a ${setting.kind === 'integer' ? 'whole ' : ''}number from ${setting.min} to ${setting.max}`;
    }
    case 'choice':
      return setting.choices.some((choice) => choice === value)
        ? undefined
        : `one of ${setting.choices.join(', ')}`;
    case 'switch':
      return typeof value === 'boolean' ? undefined : 'true or false';
    case 'text':
      return typeof value === 'string' ? undefined : 'text';
  }
}

export function isWhole(value: number, least: number, most = Infinity): boolean {
  return Number.isInteger(value) && value >= least && value <= most;
}

function refuse(message: string): never {
  throw new HeadroomError('usage', message);
}
