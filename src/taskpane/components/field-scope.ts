import { createContext, use, useEffect, useLayoutEffect, useRef } from 'react';
import type { TypedField, TypedFields } from '../session/typed-fields.ts';

/** Those whom a field answers to: the pane, and the dialog that it is in. */
export const FieldScopes = createContext<readonly TypedFields[]>([]);

export function useTypedField(field: TypedField): void {
  const scopes = use(FieldScopes);
  const latest = useRef(field);
  useLayoutEffect(() => void (latest.current = field));
  useEffect(() => {
    const removals = scopes.map((scope) => scope.add(() => latest.current));
    return () => removals.forEach((remove) => remove());
  }, [scopes]);
}
