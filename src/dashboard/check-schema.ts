// Holds a spec against its schema. Unlike a general validator it goes on after a fault, and says what may have been meant.
import { suggest } from '../util/suggest.ts';

export interface Fault {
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

const DEEPEST = 40;
const NOUNS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  null: 'empty',
};
const typeOf = (value: unknown) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);

export function shapeFaults(spec: unknown, root: Schema): Fault[] {
  function faultsOf(value: unknown, schema: Schema, place: string, depth: number): Fault[] {
    const fault = (message: string, at = place) => [{ place: at || 'the top', message }];
    const into = (name: string) => (place ? `${place}.${name}` : name);
    const record = value as Record<string, unknown>;
    if (depth > DEEPEST) return fault(`It nests deeper than ${DEEPEST} levels.`);
    if (schema.$ref) return faultsOf(value, root.$defs?.[schema.$ref.split('/').at(-1) as string] ?? {}, place, depth);
    const types = [schema.type ?? typeOf(value)].flat();
    if (!types.includes(typeOf(value))) {
      return fault(`It must be ${types.map((type) => NOUNS[type]).join(' or ')}, not ${NOUNS[typeOf(value)]}.`);
    }
    if (schema.enum && !schema.enum.includes(value)) {
      return fault(`It cannot be ${JSON.stringify(value)}. ${suggest(String(value), schema.enum.map(String))}`);
    }
    if (schema.oneOf) {
      const kinds = schema.oneOf.map(({ properties }) => String(properties?.kind.enum?.[0]));
      const own = schema.oneOf[kinds.indexOf(record.kind as string)];
      return own
        ? faultsOf(value, own, place, depth)
        : fault(
            `${record.kind === undefined ? 'An item needs a kind' : `There is no kind ${JSON.stringify(record.kind)}`}. ${suggest(String(record.kind ?? ''), kinds)}`,
            into('kind'),
          );
    }
    if (Array.isArray(value)) {
      return value.flatMap((entry, index) => faultsOf(entry, schema.items ?? {}, `${place}[${index}]`, depth + 1));
    }
    if (typeOf(value) !== 'object') return [];
    const { properties = {}, additionalProperties = {}, required = [] } = schema;
    return [
      ...required.flatMap((name) => (record[name] === undefined ? fault(`It needs ${name}.`) : [])),
      ...Object.entries(record).flatMap(([name, entry]) => {
        const own = Object.hasOwn(properties, name) ? properties[name] : additionalProperties;
        return own
          ? faultsOf(entry, own, into(name), depth + 1)
          : fault(`There is no such option. ${suggest(name, Object.keys(properties))}`, into(name));
      }),
    ];
  }
  return faultsOf(spec, root, '', 0);
}
