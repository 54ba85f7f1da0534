import { Validator, type Schema } from '@cfworker/json-schema';
import { VERSION, type BoardState } from './document.ts';
import { STATE_SCHEMA } from './schema.ts';

export const MAX_STATE = 5_000_000;
const MAX_DEPTH = 32;

export const refusal = (reason: string) => new Error(`The state was not restored. ${reason}`);

/** Untrusted input, as an object or as its JSON, made plain and held to the limits. */
export function plainDocument(given: unknown): Record<string, unknown> {
  let json: string;
  try {
    json = typeof given === 'string' ? given : (JSON.stringify(given) ?? 'null');
  } catch {
    throw refusal('It is not plain JSON.');
  }
  if (json.length > MAX_STATE) throw refusal('It is larger than 5 MB.');
  let parsed: unknown;
  try {
    parsed = JSON.parse(json.replace(/^\uFEFF/, ''));
  } catch (cause) {
    throw refusal(`It is not valid JSON: ${(cause as Error).message}.`);
  }
  const isNest = (value: unknown): value is object => typeof value === 'object' && value !== null;
  if (!isNest(parsed) || Array.isArray(parsed)) throw refusal('It is not a saved state.');
  for (
    let [level, depth] = [[parsed], 1];
    level.length;
    level = level.flatMap((each) => Object.values(each).filter(isNest))
  ) {
    if (depth++ > MAX_DEPTH) throw refusal(`It nests deeper than ${MAX_DEPTH} levels.`);
  }
  return parsed as Record<string, unknown>;
}

/** Throws where a document does not meet a schema, with the place of the first fault. */
export function checkSchema(document: unknown, schema: object): void {
  const { valid, errors } = new Validator(structuredClone(schema) as Schema, '2020-12').validate(document);
  if (valid) return;
  const { instanceLocation, error, keyword } = errors.reduce((a, b) =>
    b.instanceLocation.length > a.instanceLocation.length ? b : a,
  );
  throw refusal(
    `At ${decodeURI(instanceLocation).slice(1, 200) || 'the top'}: ${keyword === 'false' ? 'There is no such field.' : error}`,
  );
}

export function validState(document: Record<string, unknown>): BoardState {
  const { version } = document;
  if (typeof version !== 'number') throw refusal('It has no version, so it is not a saved state.');
  if (version > VERSION) {
    throw refusal(`It is of version ${version}, from a newer Crossdeck. This one reads version ${VERSION}.`);
  }
  checkSchema(document, STATE_SCHEMA);
  return document as unknown as BoardState;
}
