import { VERSION } from './document.ts';

const ref = (name: string) => ({ $ref: `#/$defs/${name}` });
const listOf = (items: object, more?: object) => ({ type: 'array', items, ...more });
const record = (properties: object, required: string[] = []) => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
});
const keyed = (additionalProperties: object | boolean) => ({
  type: 'object',
  additionalProperties,
  maxProperties: 1000,
});
const text = { type: 'string' };
const flag = { type: 'boolean' };
const texts = listOf(text);

const clause = {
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
      version: { const: VERSION },
      filters: listOf(ref('filter'), { maxItems: 1000 }),
      removedFilters: listOf(text, { maxItems: 1000 }),
      picks: keyed(
        record({
          datasets: texts,
          variables: texts,
          variablesOf: text,
          values: listOf({ type: ['string', 'number', 'boolean', 'null', 'array'], items: ref('value') }),
          valuesOf: texts,
        }),
      ),
      selections: keyed(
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
      parts: keyed(true),
    },
    ['version'],
  ),
  $defs: {
    value: { type: ['string', 'number', 'boolean', 'null'] },
    clause: record({ ...clause, paired: record({ clauses: listOf(record(clause)), by: texts }, ['clauses', 'by']) }),
    filter: record(
      {
        id: text,
        ...clause,
        label: text,
        lift: flag,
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
