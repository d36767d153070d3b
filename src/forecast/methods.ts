import { HeadroomError } from '../common/errors.ts';
import { MODELS } from '../models/index.ts';
import type { Method } from '../models/method.ts';
import { AUTO } from './auto/auto.ts';

/** Every method a user can ask for, the default first. */
export const METHODS: readonly Method[] = [AUTO, ...MODELS];

/** Throws a usage error that lists the ids if there is no such method. */
export function findMethod(id: string): Method {
  const method = METHODS.find((known) => known.id === id);
  if (method) return method;
  const ids = METHODS.map((known) => known.id).join(', ');
  throw new HeadroomError('usage', `There is no method "${id}". Choose from: ${ids}.`);
}
