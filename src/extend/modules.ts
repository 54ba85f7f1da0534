import type { Condition } from '../plan/conditions.ts';
import { Definitions } from '../reactive/definitions.ts';
import { suggest } from '../util/suggest.ts';
import type { Needs } from './needs.ts';
import type { Answered, BoardReader } from './reader.ts';
import type { ViewRequest } from './view.ts';
import type { Writing } from './writing.ts';

/** One module on a page. What is saved or received can come from a link, so check it before use. */
export interface ModuleContext {
  /** The `options` of its tag. */
  readonly options: Readonly<Record<string, unknown>>;
  readonly saved: unknown;
  /** What another module last sent it. */
  readonly received: unknown;
  readonly selection: Condition[];
  readonly write: Writing;
  save(value: unknown): void;
  select(conditions: Condition[]): void;
  send(to: string, value: unknown, options?: { open?: boolean }): void;
}

export interface ModuleDefinition<T = unknown> {
  id: string;
  title: string;
  needs?: Needs | ((options: ModuleContext['options']) => Needs);
  /** The rows that it selects in, if it does. */
  selects?: ViewRequest;
  ask?(board: BoardReader, module: ModuleContext): T;
  /** Gives text, a node or a Lit template. */
  render(answer: Answered<T>, module: ModuleContext): unknown;
  /** CSS for what it renders. */
  styles?: string | { cssText: string };
}

export const modules = new Definitions<ModuleDefinition>();

export function moduleNamed(id: string): ModuleDefinition {
  const found = modules.all.get(id);
  if (!found) throw new Error(`There is no module "${id}". ${suggest(id, [...modules.all.keys()])}`);
  return found;
}

export const needsOf = ({ needs }: ModuleDefinition, options: ModuleContext['options']) =>
  typeof needs === 'function' ? needs(options) : needs;

/** Adds a module, which `<board-module name="…">` shows. It replaces the one with the same id. */
export function defineModule<T>(definition: ModuleDefinition<T>): void {
  const { id, title, render } = definition;
  if (typeof id !== 'string' || !/^[\p{L}\p{N}][\p{L}\p{N}_-]*$/u.test(id)) {
    throw new TypeError(`A module needs an id of letters, digits and dashes, not ${JSON.stringify(id)}.`);
  }
  if (!title || typeof render !== 'function') {
    throw new TypeError(`The module "${id}" needs a title, and the function render.`);
  }
  modules.define(id, definition as ModuleDefinition);
}
