import { STATE_VERSION } from './document.ts';

/** The most entries that one section of a state can have. */
const MAX_ENTRIES = 1000;

// Shorthands for JSON Schema.
const ref = (name: string) => ({ $ref: `#/$defs/${name}` });
const listOf = (items: object, limits?: object) => ({ type: 'array', items, ...limits });
const record = (properties: object, required: string[] = []) => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
});
const mapOf = (additionalProperties: object | boolean) => ({
  type: 'object',
  additionalProperties,
  maxProperties: MAX_ENTRIES,
});
const text = { type: 'string' };
const flag = { type: 'boolean' };
const texts = listOf(text);

const clauseFields = {
  from: text,
  variable: text,
  where: text,
  values: listOf(ref('value')),
  range: listOf(ref('value'), { minItems: 2, maxItems: 2 }),
  keepMissing: flag,
  keepInfinite: flag,
};

/** The JSON Schema of a saved state. `npm run manifest` publishes it as `state.schema.json`. */
export const STATE_SCHEMA = {
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  title: 'Crossdeck board state',
  ...record(
    {
      version: { const: STATE_VERSION },
      filters: listOf(ref('filter'), { maxItems: MAX_ENTRIES }),
      removedFilters: listOf(text, { maxItems: MAX_ENTRIES }),
      picks: mapOf(
        record({
          datasets: texts,
          variables: texts,
          variablesOf: text,
          values: listOf({ type: ['string', 'number', 'boolean', 'null', 'array'], items: ref('value') }),
          valuesOf: texts,
        }),
      ),
      selections: mapOf(
        record(
          {
            conditions: listOf({
              if: { required: ['anyOf'] },
              then: record({ anyOf: listOf(listOf(ref('clause'))) }),
              else: ref('clause'),
            }),
            columns: texts,
          },
          ['conditions'],
        ),
      ),
      parts: mapOf(true),
    },
    ['version'],
  ),
  $defs: {
    value: { type: ['string', 'number', 'boolean', 'null'] },
    clause: record({
      ...clauseFields,
      paired: record({ clauses: listOf(record(clauseFields)), by: texts }, ['clauses', 'by']),
    }),
    filter: record(
      {
        id: text,
        ...clauseFields,
        label: text,
        lift: flag,
        selects: text,
        enabled: flag,
        fixed: flag,
        anchored: flag,
        scopes: texts,
        choices: listOf(ref('value')),
        multiple: flag,
      },
      ['id', 'from'],
    ),
  },
};
