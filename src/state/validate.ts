// A saved state can come from a link or a file, so nothing in it is trusted.
import { Validator, type Schema } from '@cfworker/json-schema';
import { STATE_VERSION, type BoardState } from './document.ts';
import { STATE_SCHEMA } from './schema.ts';

/** The most characters that a state's JSON can have. */
export const MAX_STATE_LENGTH = 5_000_000;
const MAX_DEPTH = 32;
const MAX_PATH_LENGTH = 200;
const BYTE_ORDER_MARK = /^\uFEFF/;

/** The error for a state that cannot be restored. */
export const restoreError = (reason: string) => new Error(`The state was not restored. ${reason}`);

const isObjectOrArray = (value: unknown): value is object => typeof value === 'object' && value !== null;

function toJson(input: unknown): string {
  if (typeof input === 'string') return input;
  try {
    return JSON.stringify(input) ?? 'null';
  } catch {
    throw restoreError('It is not plain JSON.');
  }
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json.replace(BYTE_ORDER_MARK, ''));
  } catch (cause) {
    throw restoreError(`It is not valid JSON: ${(cause as Error).message}.`);
  }
}

/** Goes level by level, so that deep input cannot overflow the stack. */
function checkDepth(root: object): void {
  let level = [root];
  for (let depth = 1; level.length > 0; depth++) {
    if (depth > MAX_DEPTH) throw restoreError(`It nests deeper than ${MAX_DEPTH} levels.`);
    level = level.flatMap((parent) => Object.values(parent).filter(isObjectOrArray));
  }
}

/** Turns an object or its JSON into a fresh plain object, within the limits of size and depth. */
export function parseDocument(input: unknown): Record<string, unknown> {
  const json = toJson(input);
  if (json.length > MAX_STATE_LENGTH) throw restoreError('It is larger than 5 MB.');
  const document = parseJson(json);
  if (!isObjectOrArray(document) || Array.isArray(document)) throw restoreError('It is not a saved state.');
  checkDepth(document);
  return document as Record<string, unknown>;
}

/** Throws if a document does not match a schema, and says where. */
export function checkSchema(document: unknown, schema: object): void {
  const { valid, errors } = new Validator(structuredClone(schema) as Schema, '2020-12').validate(document);
  if (valid) return;

  // The validator also reports every enclosing object. The error with the longest path is the most specific.
  let [deepest] = errors;
  for (const error of errors) {
    if (error.instanceLocation.length > deepest.instanceLocation.length) deepest = error;
  }
  // A location starts with "#". The keyword "false" comes from `additionalProperties: false`.
  const path = decodeURI(deepest.instanceLocation).slice(1, MAX_PATH_LENGTH) || 'the top';
  const reason = deepest.keyword === 'false' ? 'There is no such field.' : deepest.error;
  throw restoreError(`At ${path}: ${reason}`);
}

export function validateState(document: Record<string, unknown>): BoardState {
  const { version } = document;
  if (typeof version !== 'number') throw restoreError('It has no version, so it is not a saved state.');
  if (version > STATE_VERSION) {
    throw restoreError(`It is of version ${version}, from a newer Crossdeck. This one reads version ${STATE_VERSION}.`);
  }
  checkSchema(document, STATE_SCHEMA);
  return document as unknown as BoardState;
}
