// Validates a spec against its schema. Unlike a general validator, it lists every error and suggests what was meant.
import { suggest } from '../util/suggest.ts';

export interface SpecProblem {
  /** A path in the spec, such as `pages[0].content[1].x`. */
  place: string;
  message: string;
}

/** The part of JSON Schema that the spec's schema uses. `oneOf` chooses by `kind`. */
export interface Schema {
  $ref?: string;
  $defs?: Record<string, Schema>;
  type?: string | string[];
  enum?: unknown[];
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | false;
  required?: string[];
  oneOf?: Schema[];
}

const MAX_DEPTH = 40;

/** What messages call each JSON type. */
const NOUNS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  null: 'empty',
};

function jsonType(value: unknown): string {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : typeof value;
}

const propertyPath = (place: string, name: string) => (place ? `${place}.${name}` : name);

class Validator {
  readonly errors: SpecProblem[] = [];

  /** @param definitions the schemas that `$ref` can name */
  constructor(readonly definitions: Record<string, Schema> = {}) {}

  #report(place: string, message: string): void {
    this.errors.push({ place: place || 'the top', message });
  }

  check(value: unknown, schema: Schema, place: string, depth: number): void {
    const type = jsonType(value);
    const allowedTypes = typeof schema.type === 'string' ? [schema.type] : schema.type;

    if (depth > MAX_DEPTH) {
      this.#report(place, `It nests deeper than ${MAX_DEPTH} levels.`);
    } else if (schema.$ref) {
      const name = schema.$ref.split('/').at(-1) as string;
      this.check(value, this.definitions[name] ?? {}, place, depth);
    } else if (allowedTypes && !allowedTypes.includes(type)) {
      const expected = allowedTypes.map((each) => NOUNS[each]).join(' or ');
      this.#report(place, `It must be ${expected}, not ${NOUNS[type]}.`);
    } else if (schema.enum && !schema.enum.includes(value)) {
      const hint = suggest(String(value), schema.enum.map(String));
      this.#report(place, `It cannot be ${JSON.stringify(value)}. ${hint}`);
    } else if (schema.oneOf) {
      this.#checkItem(value as Record<string, unknown>, schema.oneOf, place, depth);
    } else if (Array.isArray(value)) {
      value.forEach((entry, index) => this.check(entry, schema.items ?? {}, `${place}[${index}]`, depth + 1));
    } else if (type === 'object') {
      this.#checkObject(value as Record<string, unknown>, schema, place, depth);
    }
  }

  /** Checks an item against the one schema that is for its `kind`. */
  #checkItem(item: Record<string, unknown>, schemas: Schema[], place: string, depth: number): void {
    const kinds = schemas.map(({ properties }) => String(properties?.kind.enum?.[0]));
    const schema = schemas[kinds.indexOf(item.kind as string)];
    if (schema) {
      this.check(item, schema, place, depth);
      return;
    }
    const message = item.kind === undefined ? 'An item needs a kind' : `There is no kind ${JSON.stringify(item.kind)}`;
    this.#report(propertyPath(place, 'kind'), `${message}. ${suggest(String(item.kind ?? ''), kinds)}`);
  }

  #checkObject(object: Record<string, unknown>, schema: Schema, place: string, depth: number): void {
    const { properties = {}, additionalProperties = {}, required = [] } = schema;
    for (const name of required) {
      if (object[name] === undefined) this.#report(place, `It needs ${name}.`);
    }
    for (const [name, value] of Object.entries(object)) {
      const path = propertyPath(place, name);
      const propertySchema = Object.hasOwn(properties, name) ? properties[name] : additionalProperties;
      if (propertySchema) this.check(value, propertySchema, path, depth + 1);
      else this.#report(path, `There is no such option. ${suggest(name, Object.keys(properties))}`);
    }
  }
}

export function schemaErrors(spec: unknown, schema: Schema): SpecProblem[] {
  const validator = new Validator(schema.$defs);
  validator.check(spec, schema, '', 0);
  return validator.errors;
}
