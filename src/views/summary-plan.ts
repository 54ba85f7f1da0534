// A summary table's `data` as one plan, for a script. The table itself is put together from the answers to smaller ones.
import type { Category } from '../charts/category.ts';
import { call, column, literal, type Expr } from '../expr/expr.ts';
import { derive, INTERNAL_PREFIX, select, sort, windowed } from '../plan/build.ts';
import type { Field } from '../plan/frame.ts';
import type { Plan, SortKey } from '../plan/plan.ts';
import type { ColumnType, Value } from '../table/types.ts';
import { portable } from '../table/values.ts';

/** The plans of some figures: for all rows and, where the table has groups, for each. */
export type Tallies = readonly Plan[];

export type SummaryPart =
  | { kind: 'spread'; field: Field; figures: Tallies }
  /** `levels` are those that are listed even with no rows. */
  | { kind: 'counts'; field?: Field; category?: Category; levels?: Value[]; figures: Tallies; wholes: Tallies }
  | { kind: 'nested'; categories: Category[]; figures: Tallies[]; wholes: Tallies; byValue: boolean };

interface Piece {
  plan: Plan;
  /** For each column of the result that it has, its own column and that one's type. */
  has: Record<string, readonly [Expr, ColumnType]>;
  order: SortKey[];
}

const own = (name: string) => INTERNAL_PREFIX + name;
const SPREAD = ['mean', 'sd', 'median', 'min', 'max'];
const numeric = (name: string) => [column(name), 'number'] as const;

export function summaryDataPlan(
  parts: SummaryPart[],
  by: Category | undefined,
  groups: Value[],
  hasTotal: boolean,
): Plan {
  const isTotal = own('is total');
  const last: SortKey[] = by ? [{ name: isTotal }, { name: 'group', first: groups.map(portable) }] : [];
  const filled = (input: Plan, keys: string[], name: string, values: Value[]): Plan => ({
    step: 'complete',
    input,
    by: keys,
    name,
    values: values.map(portable),
    zero: ['n'],
  });

  /** The rows of the groups, and those of the total. */
  function sides(
    [all, grouped]: Tallies,
    keys: string[],
    names: string[],
    finish: (plan: Plan, side: number) => Plan = (plan) => plan,
    levels?: Value[],
  ): Plan {
    const [total, each] = [all, grouped].map((plan, side) => {
      if (!plan) return undefined;
      const listed = levels ? filled(plan, side ? ['group'] : [], keys[0], levels) : plan;
      const whole = side ? filled(listed, keys, 'group', groups) : listed;
      const done = finish(side && levels ? filled(whole, ['group'], keys[0], levels) : whole, side);
      return by
        ? select(derive(side ? done : derive(done, 'group', literal(null, by.field.type)), isTotal, literal(!side)), [
            ...keys,
            'group',
            isTotal,
            ...names,
          ])
        : done;
    });
    return each ? { step: 'union', inputs: [each, total as Plan] } : (total as Plan);
  }

  const withPercent = (wholes: Tallies) => (input: Plan, side: number) => {
    const rows: Plan = {
      step: 'join',
      kind: 'left',
      input,
      other: wholes[side],
      on: side ? [['group', 'group']] : [],
      take: [['n', own('whole')]],
      missingMatches: true,
    };
    return derive(rows, 'percent', call('/', call('*', literal(100), column('n')), column(own('whole'))));
  };
  const named = (field?: Field) => ({ variable: [literal(field?.variable ?? null, 'text'), 'text'] as const });
  const counts = { n: numeric('n'), percent: numeric('percent') };

  function piecesOf(part: SummaryPart): Piece {
    if (part.kind === 'spread') {
      const { type } = part.field;
      const stats = SPREAD.filter((stat) => type === 'number' || stat !== 'sd');
      const figures = Object.fromEntries(stats.map((stat) => [stat, [column(stat), type] as const]));
      return {
        plan: sides(part.figures, [], ['n', ...stats]),
        has: { ...named(part.field), n: numeric('n'), sd: [literal(null, 'number'), 'number'], ...figures },
        order: [],
      };
    }
    if (part.kind === 'counts') {
      const { category, field } = part;
      const plan = sides(
        part.figures,
        category ? ['level 0'] : [],
        ['n', 'percent'],
        withPercent(part.wholes),
        part.levels,
      );
      return {
        plan,
        has: { ...named(field), ...(field && { level: [column('level 0'), field.type] }), ...counts },
        order: category ? [category.sortKey('level 0')] : [],
      };
    }
    // Each line carries the levels above it, so that it sorts under its own.
    const { categories, byValue } = part;
    const keys = categories.map((_, depth) => `level ${depth}`);
    const inputs = part.figures.map((figures, depth) => {
      const lines = sides(figures, keys.slice(0, depth + 1), ['n', 'percent'], withPercent(part.wholes));
      const padded = keys
        .slice(depth + 1)
        .reduce(
          (plan, key, index) => derive(plan, key, literal(null, categories[depth + 1 + index].field.type)),
          lines,
        );
      return select(derive(padded, own('depth'), literal(depth)), [
        ...keys,
        own('depth'),
        ...(by ? ['group', isTotal] : []),
        'n',
        'percent',
      ]);
    });
    let plan: Plan = { step: 'union', inputs };
    const isAt = (depth: number) => call('==', column(own('depth')), literal(depth));
    const order = categories.flatMap((category, depth): SortKey[] => {
      const only = by ? call('and', isAt(depth), column(isTotal)) : isAt(depth);
      if (byValue) {
        plan = windowed(plan, keys.slice(0, depth + 1), [{ name: own(`rank ${depth}`), stat: 'max', of: 'n', only }]);
      }
      plan = derive(plan, own(`below ${depth}`), call('>', column(own('depth')), literal(depth)));
      return [
        ...(byValue ? [{ name: own(`rank ${depth}`), descending: true }] : []),
        category.sortKey(keys[depth]),
        { name: own(`below ${depth}`) },
      ];
    });
    const pick = (choices: (readonly [Expr, ColumnType])[], first: number) => {
      const type = choices.every(([, each]) => each === choices[0][1]) ? choices[0][1] : 'text';
      return [
        choices.reduceRight<Expr>(
          (rest, each, index) => call('if_else', isAt(first + index), as(each, type), rest),
          literal(null, type),
        ),
        type,
      ] as const;
    };
    const levels = categories.map(({ field }, depth) => [column(keys[depth]), field.type] as const);
    const has = {
      variable: pick(
        categories.map(({ field }) => named(field).variable),
        0,
      ),
      level: pick(levels, 0),
      ...(keys.length > 1 && { within: pick(levels.slice(0, -1), 1) }),
      ...counts,
    };
    return { plan, has, order };
  }

  const as = ([expr, from]: readonly [Expr, ColumnType], to: ColumnType) =>
    from === to ? expr : call('as_text', expr);
  const pieces = parts.map(piecesOf);
  const names = ['variable', 'within', 'level', 'group', 'n', 'percent', ...SPREAD].filter((name) =>
    name === 'group' ? by : pieces.some(({ has }) => name in has),
  );
  const typeOf = (name: string) => {
    const [type, another] = new Set(pieces.flatMap(({ has }) => (name in has ? has[name][1] : [])));
    return another ? 'text' : type;
  };
  const inputs = pieces.map(({ plan, has, order }) => {
    const rows =
      by && !hasTotal ? ({ step: 'filter', input: plan, where: call('not', column(isTotal)) } as const) : plan;
    const sorted = order.length + last.length ? ({ ...sort(rows, [...order, ...last]), strict: true } as Plan) : rows;
    const others = names.filter((name) => name !== 'group');
    const finished = others.reduce(
      (all, name) =>
        derive(all, own(`final ${name}`), name in has ? as(has[name], typeOf(name)) : literal(null, typeOf(name))),
      sorted,
    );
    return select(
      finished,
      names.map((name) => (name === 'group' ? name : [own(`final ${name}`), name])),
    );
  });
  return { step: 'union', inputs };
}
