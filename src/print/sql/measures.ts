import type { Measure } from '../../plan/plan.ts';
import { shapeIn } from '../../plan/schema.ts';
import { isTemporal } from '../../table/types.ts';
import { atom, chained, fill, RANK, type Code } from '../code.ts';
import type { SqlExpressions, Term } from './expr.ts';

const QUANTILES: Record<string, number> = { q1: 0.25, median: 0.5, q3: 0.75 };

/** A figure: some aggregates, and how it is worked out from them. With `isLate`, that takes a query of its own. */
export interface Figure {
  parts: Code[];
  finish(parts: Code[]): Term;
  isLate?: boolean;
}

/** A measure that `withPlainMeasures` has been over. `over` makes it a window. */
export function sqlMeasure({ stat, of, weight, only }: Measure, sql: SqlExpressions, over = ''): Figure {
  const { dialect, schema } = sql;
  const shape = of === undefined ? undefined : shapeIn(schema, of);
  const own = of === undefined ? undefined : sql.termOf(of);
  const w = weight === undefined ? undefined : sql.double(sql.termOf(weight));
  const conditions = [
    ...(only ? [sql.term(only)] : []),
    ...(w ? [fill('$1 > 0', [w]), ...(own ? [sql.call('is_present', own)] : [])] : []),
  ];

  const gather = (name: string, value: Code | undefined, more: Code[] = [], ...rest: Code[]): Code => {
    const all = [...conditions, ...more];
    const condition = all.length ? chained(all, 'AND', RANK.and) : undefined;
    const masked =
      condition && !dialect.only
        ? fill(dialect.functions.masked, [condition, value ?? atom('1')])
        : (value ?? atom('*'));
    const plain = fill(dialect.aggregates[`${name} ${shape?.type}`] ?? dialect.aggregates[name] ?? `${name}($1)`, [
      masked,
      ...rest,
    ]);
    return atom(
      (condition && dialect.only ? fill(dialect.only, [plain, { ...condition, rank: RANK.atom }]) : plain).text + over,
    );
  };
  const simple = (template: string, ...parts: Code[]): Figure => ({ parts, finish: (all) => fill(template, all) });
  const counted = (part: Code): Figure => ({ parts: [part], finish: ([count]) => ({ ...count, whole: true }) });
  const then = (figure: Figure, last: (code: Code) => Code): Figure => ({
    ...figure,
    finish: (parts) => last(figure.finish(parts)),
  });

  const size = () => (w ? gather('sum', w) : sql.call('whole', gather('count', own)));
  if (stat === 'count') return w ? simple('coalesce($1, 0)', size()) : counted(gather('count', own));
  if (!own || !shape) throw new Error(`${stat} needs a column.`);
  if (stat === 'distinct') return counted(gather('distinct', own));
  if (stat === 'outliers') return simple('coalesce($1, [])', gather('sorted', own));
  if (stat === 'min' || stat === 'max' || stat === 'sole') {
    return { parts: [gather(stat, own)], finish: ([part]) => ({ ...part, whole: own.whole }) };
  }

  const x = isTemporal(shape.type) ? sql.call('as_epoch', own) : sql.double(own);
  const isBounded = shape.finite || shape.type !== 'number';
  const clean = (figure: Figure) => (isBounded ? figure : then(figure, (code) => sql.call('unless_nan', code)));
  const asOwn = (figure: Figure) =>
    isTemporal(shape.type) ? then(figure, (code) => sql.call(shape.type, code)) : figure;
  const total = () => gather('sum', w ? fill('$1 * $2', [x, w]) : x);
  if (stat === 'sum') return clean(simple('coalesce($1, 0)', total()));
  if (stat === 'mean') return asOwn(clean(w ? simple('$1 / $2', total(), size()) : simple('$1', gather('mean', x))));

  const choose = (test: string, value: string, otherwise?: string) =>
    dialect.functions.case
      ? `multiIf(${test}, ${value}, ${otherwise ?? 'NULL'})`
      : `CASE WHEN ${test} THEN ${value}${otherwise ? ` ELSE ${otherwise}` : ''} END`;
  if (!Object.hasOwn(QUANTILES, stat)) {
    // With a weight, the column holds squared deviations. A database can refuse the deviation of an infinite value.
    const isFinite = sql.call('is_finite', x);
    const [template, parts] = w
      ? [choose('$1 > 1', 'sqrt($2 / ($1 - 1))'), [size(), total()]]
      : isBounded
        ? [dialect.functions.case ? choose('$1 > 1', '$2') : '$2', [size(), gather('sd', x)]]
        : [choose('$1 > 1 AND $1 = $3', '$2'), [size(), gather('sd', x, [isFinite]), gather('count', x, [isFinite])]];
    const spread = simple(
      stat === 'sd' ? template : `${template} / sqrt(nullif($1, 0))${stat === 'ci' ? ' * t_quantile($1 - 1)' : ''}`,
      ...parts,
    );
    return w && !isBounded ? then(spread, (code) => fill(choose(dialect.functions.is_finite, '$1'), [code])) : spread;
  }
  const p = atom(String(QUANTILES[stat]));
  if (w) {
    return asOwn(
      clean({
        parts: [gather('list', x), gather('list', w)],
        finish: (lists) => atom(fill(dialect.weightedQuantile, [...lists, p]).text),
        isLate: true,
      }),
    );
  }
  if (stat === 'median' && dialect.aggregates.median) return asOwn(clean(simple('$1', gather(stat, x))));
  const { sortedQuantile } = dialect;
  if (sortedQuantile) {
    return asOwn(
      clean({ parts: [gather('sorted', x)], finish: ([list]) => fill(sortedQuantile, [list, p]), isLate: true }),
    );
  }
  if (isBounded) return asOwn(simple('$1', gather('quantile', x, [], p)));
  // Databases take the difference of two neighbours, which for infinite ones is no number. So those stand in as huge ones.
  const huge = fill(choose('abs($1) > 1e300', `${dialect.functions.sign} * 1e300`, '$1'), [x]);
  return simple(
    choose('abs($1) > 1e299', '$1 * $2', '$1').replace('$2', dialect.number(Infinity, true)),
    gather('quantile', huge, [], p),
  );
}
