import { conjuncts, type Expr } from '../../expr/expr.ts';
import type { Join, Measure, Plan, SortKey, Step } from '../../plan/plan.ts';
import { shapeIn, type Schema } from '../../plan/schema.ts';
import { isTemporal } from '../../table/types.ts';
import { listed } from '../code.ts';
import { canBeNaN } from '../passes/spell.ts';
import type { Program } from '../program.ts';
import { rExpr, rName, rText, rVector } from './expr.ts';

const QUANTILES: Record<string, number> = { q1: 0.25, median: 0.5, q3: 0.75 };
const texts = (names: readonly string[]) => (names.length ? rVector(names, 'text') : 'character()');
const renamed = ([from, to]: readonly [string, string]) => (from === to ? rName(to) : `${rName(to)} = ${rName(from)}`);

const mayHoldNaN = (expr: Expr, schema: Schema): boolean =>
  expr.kind === 'call' &&
  expr.type === 'number' &&
  (canBeNaN(expr, schema) || expr.args.some((arg) => mayHoldNaN(arg, schema)));

function figure({ stat, of, weight, only }: Measure, schema: Schema): string {
  const condition = only && rExpr(only, schema).text;
  const picked = (name: string) => (condition ? `${rName(name)}[which(${condition})]` : rName(name));
  const w = weight === undefined ? undefined : picked(weight);
  if (of === undefined) return w ? `sum(${w}, na.rm = TRUE)` : condition ? `sum(${condition}, na.rm = TRUE)` : 'n()';
  const x = picked(of);
  const [carried, both] = w ? [`${x}[which(${w} > 0)]`, `${x}, ${w}`] : [x, x];
  const { type } = shapeIn(schema, of);
  const asTime = (text: string) => (isTemporal(type) ? `${type === 'date' ? 'as_day' : 'as_instant'}(${text})` : text);
  const numbers = isTemporal(type) ? `as.numeric(${x})` : x;
  switch (stat) {
    case 'count':
      return w ? `sum(${w}[!is.na(${x})], na.rm = TRUE)` : `sum(!is.na(${x}))`;
    case 'distinct':
      return `n_distinct(${carried}, na.rm = TRUE)`;
    case 'sum':
      return w ? `with(weighed(${both}), sum(w * x))` : `sum(${x}, na.rm = TRUE)`;
    case 'mean':
      return asTime(w ? `weighted_mean(${both})` : `mean(${numbers}, na.rm = TRUE)`);
    case 'min':
      return `lowest(${carried})`;
    case 'max':
      return `highest(${carried})`;
    case 'sd':
      return w ? `weighted_sd(${both})` : `sd(${x}, na.rm = TRUE)`;
    case 'se':
      return `standard_error(${both})`;
    case 'ci':
      return `margin_of_error(${both})`;
    case 'low-whisker':
    case 'high-whisker':
      return `${stat === 'low-whisker' ? 'lowest' : 'highest'}(${x}[which(within_fences(${both}))])`;
    case 'outliers':
      return `list(sort(${x}[which(!within_fences(${both}))]))`;
    case 'sole':
      return `${x}[1]`;
    default:
      if (w) return asTime(`weighted_quantile(${both}, ${QUANTILES[stat]})`);
      return asTime(
        stat === 'median'
          ? `median(${numbers}, na.rm = TRUE)`
          : `quantile(${numbers}, ${QUANTILES[stat]}, na.rm = TRUE, names = FALSE)`,
      );
  }
}

function sortKeys({ name, descending, first }: SortKey, schema: Schema): string[] {
  const own = rName(name);
  const { type } = shapeIn(schema, name);
  const listedValues = first?.filter((value) => value !== null) ?? [];
  const keys = [
    ...(listedValues.length ? [`listed_first(${own}, ${rVector(listedValues, type)})`] : []),
    type === 'text' ? `text_rank(${own})` : own,
  ];
  return descending ? keys.map((key) => `desc(${key})`) : keys;
}

function matching({ on, missingMatches }: Join | Step<'semijoin'>): string[] {
  const keys = on.map(([own, theirs]) => (own === theirs ? rText(own) : `${rName(own)} = ${rText(theirs)}`));
  const by = !on.length ? 'character()' : on.length === 1 && on[0][0] === on[0][1] ? keys[0] : `c(${keys.join(', ')})`;
  return [`by = ${by}`, ...(missingMatches || !on.length ? [] : ['na_matches = "never"'])];
}

function join(step: Join, { nameOf, schemaOf, free }: Program): string[] {
  const made = step.take.map(([, to]) => to);
  const hidden = made.filter((name) => schemaOf(step.input).has(name));
  // dplyr drops the other side's key, so one that is also taken is there twice.
  const isTaken = (key: string) => step.take.some((pair) => pair.includes(key));
  const on = step.on.map(([own, theirs]) => [own, isTaken(theirs) ? free('key') : theirs] as const);
  const columns = [
    ...new Set([...on.map(([, key], index) => renamed([step.on[index][1], key])), ...step.take.map(renamed)]),
  ];
  const isWhole = columns.length === schemaOf(step.other).size && columns.every((each) => !each.includes(' = '));
  const other = isWhole
    ? `${nameOf.get(step.other)}`
    : listed('select(', [`${nameOf.get(step.other)}`, ...columns], ')');
  return [
    ...(hidden.length
      ? [
          listed(
            'select(',
            hidden.map((name) => `-${rName(name)}`),
            ')',
          ),
        ]
      : []),
    listed(`${step.on.length ? step.kind : 'full'}_join(`, [other, ...matching({ ...step, on })], ')'),
  ];
}

/** A step as the calls of a pipe. `before` takes what has to be assigned ahead of the pipe, and gives its name. */
export function rStep(step: Plan, program: Program, before: (hint: string, code: string) => string): string[] {
  if (step.step === 'scan') return [];
  if (step.step === 'union') {
    return [
      listed(
        'bind_rows(',
        step.inputs.map((input) => `${program.nameOf.get(input)}`),
        ')',
      ),
    ];
  }
  const schema = program.schemaOf(step.input);
  const grouped = (by: readonly string[]) => (by.length ? [listed('group_by(', by.map(rName), ')')] : []);
  switch (step.step) {
    case 'filter':
      return [
        listed(
          'filter(',
          conjuncts(step.where).map((each) => rExpr(each, schema).text),
          ')',
        ),
      ];
    case 'derive': {
      const { text } = rExpr(step.expr, schema);
      // A group of NaN would stand apart from that of NA.
      const isKey = program.groupKeys.has(step.name) && mayHoldNaN(step.expr, schema);
      return [listed('mutate(', [`${rName(step.name)} = ${isKey ? `without_nan(${text})` : text}`], ')')];
    }
    case 'bin': {
      const breaks = before('breaks', rVector(step.edges, shapeIn(schema, step.of).type));
      const values = step.labels ? before('labels', rVector(step.labels, 'text')) : breaks;
      return [`mutate(${rName(step.name)} = ${values}[bin(${rName(step.of)}, ${breaks})${step.upper ? ' + 1' : ''}])`];
    }
    case 'semijoin':
      return [listed('semi_join(', [`${program.nameOf.get(step.other)}`, ...matching(step)], ')')];
    case 'join':
      return join(step, program);
    case 'aggregate':
    case 'window': {
      const figures = step.measures.map((measure) => `${rName(measure.name)} = ${figure(measure, schema)}`);
      if (step.step === 'window') {
        return [...grouped(step.by), listed('mutate(', figures, ')'), ...(step.by.length ? ['ungroup()'] : [])];
      }
      if (!figures.length) return [listed('distinct(', step.by.map(rName), ')')];
      return [
        ...grouped(step.by),
        listed('summarise(', [...figures, ...(step.by.length > 1 ? ['.groups = "drop"'] : [])], ')'),
      ];
    }
    case 'density': {
      const own = (name: string) => `.x$${rName(name)}`;
      const args = (name: (each: string) => string) =>
        [
          name(step.of),
          ...(step.weight === undefined ? [] : [name(step.weight)]),
          ...(step.part === undefined ? [] : [`selected = ${name(step.part)}`]),
        ].join(', ');
      return step.by.length
        ? [...grouped(step.by), `group_modify(~ density_curve(${args(own)}))`, 'ungroup()']
        : [`with(density_curve(${args(rName)}))`];
    }
    case 'complete': {
      const values = rVector(step.values, shapeIn(schema, step.name).type);
      const wanted = `tibble(${rName(step.name)} = ${step.values.length > 6 ? before('expected', values) : values})`;
      return [
        listed('fill_gaps(', [`by = ${texts(step.by)}`, `values = ${wanted}`, `zero = ${texts(step.zero)}`], ')'),
      ];
    }
    case 'sort':
      return [
        listed(
          'arrange(',
          step.by.flatMap((key) => sortKeys(key, schema)),
          ')',
        ),
      ];
    case 'limit': {
      const { count, offset, of, last } = step;
      if (of !== undefined) return [`filter(${rName(of)} %in% head(unique(${rName(of)}), ${count}))`];
      // Before dplyr 1.1, slice_head(n = 0) keeps every row.
      if (!count) return ['filter(FALSE)'];
      return [offset ? `slice(${offset} + seq_len(${count}))` : `slice_${last ? 'tail' : 'head'}(n = ${count})`];
    }
    case 'select':
      return [listed('select(', step.columns.map(renamed), ')')];
    default:
      throw new Error(`A ${step.step} step cannot be written as R.`);
  }
}
