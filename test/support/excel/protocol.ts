// Runs one batch of Office.js against an object model. Whatever the model lacks is an error.
import { check, HostError } from './errors.ts';

const ACTION = { instantiate: 1, load: 2, method: 3, set: 4, trace: 5 };
const PATH = { root: 1, service: 2, method: 3, property: 4, indexer: 5, reference: 6 };
const WRITING_METHOD = /^(Add|Clear|Delete|Insert|Remove|Resize|Set(?!AppRuntime|Invocation))/;
export const UNKNOWN_CALL = 'ApiNotFound';

export interface Model {
  root: object;
  services: Record<string, object>;
  /** Objects that the client keeps from one batch to the next. */
  references: Map<string, object>;
  /** Called before each action; it may throw, to stop the batch there. */
  beforeAction(name: string, index: number, count: number): void;
  onWrite(): void;
}

function member(target, name: string) {
  check(target !== null, `${name} was asked of a null object.`, 'ItemNotFound');
  const value = target[name];
  check(value !== undefined, `The stand-in does not know ${name}.`, UNKNOWN_CALL);
  return value;
}

function assign(target, name: string, value: unknown): void {
  const own = Object.getOwnPropertyDescriptor(target, name);
  const descriptor = own ?? Object.getOwnPropertyDescriptor(Object.getPrototypeOf(target), name);
  check(descriptor?.set, `The stand-in cannot set ${name}.`, UNKNOWN_CALL);
  target[name] = value;
}

function identity(target) {
  if (target === null) return null;
  return Object.fromEntries(
    ['Id', '_Id', '_ReferenceId'].filter((key) => key in target).map((key) => [key, target[key]]),
  );
}

function load(target, select: string[] | undefined) {
  if (target === null) return null;
  check(select?.length, 'A load must name its properties.', UNKNOWN_CALL);
  if ('items' in target) {
    const names = select.map((name) => name.replace(/^items\//, ''));
    return { _Items: target.items.map((item) => load(item, names)) };
  }
  const names = select.map((name) => name[0].toUpperCase() + name.slice(1));
  return { ...identity(target), ...Object.fromEntries(names.map((name) => [name, member(target, name)])) };
}

export function runBatch({ Actions, ObjectPaths }, model: Model): object {
  const { references } = model;
  const resolved = new Map();
  const root = Object.assign(model.root, { _RemoveReference: (id: string) => void references.delete(id) });

  const argumentsOf = ({ ArgumentInfo: { Arguments = [], ReferencedObjectPathIds = [] } = {} }) =>
    Arguments.map((value, i) => (ReferencedObjectPathIds[i] ? resolve(ReferencedObjectPathIds[i]) : value));

  function call(target, name: string, values: unknown[]) {
    if (WRITING_METHOD.test(name)) model.onWrite();
    if (name !== '_KeepReference') return member(target, name).apply(target, values);
    if (target !== null) references.set((target._ReferenceId ??= crypto.randomUUID()), target);
  }

  function follow(path) {
    const parent = () => resolve(path.ParentObjectPathId);
    if (path.ObjectPathType === PATH.root) return root;
    if (path.ObjectPathType === PATH.service) return member(model.services, path.Name);
    if (path.ObjectPathType === PATH.method) return call(parent(), path.Name, argumentsOf(path));
    if (path.ObjectPathType === PATH.property) return member(parent(), path.Name);
    if (path.ObjectPathType === PATH.indexer) return call(parent(), 'GetItem', argumentsOf(path));
    check(path.ObjectPathType === PATH.reference, `Unknown path ${JSON.stringify(path)}.`, UNKNOWN_CALL);
    check(references.has(path.Name), 'The object is no longer tracked.', 'InvalidObjectPath');
    return references.get(path.Name);
  }

  function resolve(id: number) {
    if (!resolved.has(id)) resolved.set(id, follow(ObjectPaths[id]));
    return resolved.get(id);
  }

  function run(action) {
    if (action.ActionType === ACTION.trace) return null;
    const target = resolve(action.ObjectPathId);
    if (action.ActionType === ACTION.instantiate) return identity(target);
    if (action.ActionType === ACTION.load) return load(target, action.QueryInfo?.Select);
    if (action.ActionType === ACTION.method) return call(target, action.Name, argumentsOf(action));
    check(action.ActionType === ACTION.set, `Unknown action ${JSON.stringify(action)}.`, UNKNOWN_CALL);
    model.onWrite();
    return assign(target, action.Name, argumentsOf(action)[0]);
  }

  const Results = [];
  const TraceIds = [];
  for (const [index, action] of Actions.entries()) {
    try {
      model.beforeAction(action.Name, index, Actions.length);
      Results.push({ ActionId: action.Id, Value: run(action) ?? null });
      if (action.ActionType === ACTION.trace) TraceIds.push(action.Id);
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      return {
        Error: { Code: error.code, Message: error.message, Location: action.Name, ActionIndex: index },
      };
    }
  }
  return { Results, TraceIds };
}
