// Modules: custom views that are written as two functions, with no element class.
import type { Condition } from '../plan/conditions.ts';
import { Definitions } from '../reactive/definitions.ts';
import { suggest } from '../util/suggest.ts';
import type { Answered, BoardReader } from './board-reader.ts';
import type { Needs } from './needs.ts';
import type { ViewRequest } from './view.ts';
import type { Writing } from './writing.ts';

/** One module on a page. `saved` and `received` can come from a shared URL, so check them before you use them. */
export interface ModuleContext {
  /** The `options` of its element. */
  readonly options: Readonly<Record<string, unknown>>;
  /** The value that it last passed to `save`. */
  readonly saved: unknown;
  /** The value that another module last sent it. */
  readonly received: unknown;
  readonly selection: Condition[];
  /** Formats numbers and values. */
  readonly write: Writing;
  save(value: unknown): void;
  select(conditions: Condition[]): void;
  send(to: string, value: unknown, options?: { open?: boolean }): void;
}

export interface ModuleDefinition<T = unknown> {
  id: string;
  title: string;
  /** The datasets and columns that it requires. If any is missing, an error is shown in its place. */
  needs?: Needs | ((options: ModuleContext['options']) => Needs);
  /** The rows that its selection applies to, if it makes one. */
  selects?: ViewRequest;
  /** Returns the queries that it needs, alone or within plain JSON. It runs again when anything that it read changes. */
  ask?(board: BoardReader, module: ModuleContext): T;
  /** Returns text, a node or a Lit template. `answer` is what `ask` returned, with a table in place of each query. */
  render(answer: Answered<T>, module: ModuleContext): unknown;
  /** CSS for what it renders. */
  styles?: string | { cssText: string };
}

const VALID_ID = /^[\p{L}\p{N}][\p{L}\p{N}_-]*$/u;

export const modules = new Definitions<ModuleDefinition>();

export function getModuleDefinition(id: string): ModuleDefinition {
  const definition = modules.all.get(id);
  if (!definition) throw new Error(`There is no module "${id}". ${suggest(id, [...modules.all.keys()])}`);
  return definition;
}

export const resolveNeeds = ({ needs }: ModuleDefinition, options: ModuleContext['options']) =>
  typeof needs === 'function' ? needs(options) : needs;

/** Adds a module, which `<board-module name="…">` shows. It replaces the one with the same id. */
export function defineModule<T>(definition: ModuleDefinition<T>): void {
  const { id, title, render } = definition;
  if (typeof id !== 'string' || !VALID_ID.test(id)) {
    throw new TypeError(`A module needs an id of letters, digits and dashes, not ${JSON.stringify(id)}.`);
  }
  if (!title || typeof render !== 'function') {
    throw new TypeError(`The module "${id}" needs a title, and the function render.`);
  }
  modules.define(id, definition as ModuleDefinition);
}
