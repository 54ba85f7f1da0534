// The one SQL printer. Steps are folded into one SELECT for as long as SQL allows, and then into one around it.
import { columnsIn, conjuncts, type Expr } from '../../expr/expr.ts';
import type { Aggregate, Join, Plan, SortKey, Step } from '../../plan/plan.ts';
import { shapeIn, type SchemaOf } from '../../plan/schema.ts';
import { atom, bracketed, chained, fill, indented, listed, RANK, type Code } from '../code.ts';
import type { Dialect } from './dialect.ts';
import { sqlConstant, SqlExpressions, type Term } from './expr.ts';
import { sqlMeasure } from './measures.ts';
import { plainJoin } from './plain-join.ts';
import { GROUPED, JOINED, LIMITED, queryOn, ROWS, WINDOWED, type Query } from './stages.ts';

export abstract class SqlPrinter {
  /** An expression that is longer than this is computed once, in a query of its own, before it is used. */
  protected abstract readonly longest: number;

  constructor(
    readonly dialect: Dialect,
    readonly schemaOf: SchemaOf,
  ) {}

  /** The query for a step that is not printed from its inputs, such as a scan. */
  protected abstract start(plan: Plan): Query | undefined;
  /** A name for a column of a query. */
  protected abstract alias(name: string): string;
  /** What `FROM` says for the answer of a query. */
  protected abstract source(sql: string, hint: string): string;

  /** A query's text, and what its columns are called. */
  select(query: Query): { sql: string; names: Map<string, Term> } {
    const names = new Map([...query.columns].map(([name, { whole }]) => [name, { ...atom(this.alias(name)), whole }]));
    const entries = [...query.columns].map(([name, { text }]) =>
      text === names.get(name)?.text || (text.endsWith(`.${names.get(name)?.text}`) && /^\w+\.[^ ]+$/.test(text))
        ? text
        : `${text} AS ${names.get(name)?.text}`,
    );
    const clause = (word: string, parts: readonly string[] = [], between = ',') => {
      const line = parts.join(between === ',' ? ', ' : between);
      return !parts.length
        ? []
        : line.length < 90 && !line.includes('\n')
          ? `${word} ${line}`
          : `${word}\n${indented(parts.join(between === ',' ? ',\n' : `\n${between.trimStart()}`))}`;
    };
    const lines = [
      clause('SELECT', [...entries, ...(query.keys ?? [])]),
      `FROM ${query.from}`,
      clause('WHERE', query.where, ' AND '),
      clause('GROUP BY', query.groupBy),
      clause('ORDER BY', query.orderBy),
      query.limit ?? [],
    ];
    return { sql: lines.flat().join('\n'), names };
  }

  /** The same rows, as a query with nothing but plain columns. */
  protected sealed(query: Query, hint = 'rows'): Query {
    const { sql, names } = this.select(query);
    return queryOn(this.source(sql, hint), names);
  }

  protected expressions(plan: Plan, { columns }: Query): SqlExpressions {
    return new SqlExpressions(this.dialect, this.schemaOf(plan), (name) => columns.get(name) as Term);
  }

  /** The query of a plan, to which something of a stage can be added that reads some columns. */
  protected opened(plan: Plan, stage: number, reads: readonly string[] = []): Query {
    const query = this.query(plan);
    const isLong = reads.some((name) => (query.columns.get(name)?.text.length ?? 0) > this.longest);
    return query.stage > stage || isLong ? this.sealed(query, query.stage === GROUPED ? 'groups' : 'rows') : query;
  }

  /** A condition that holds where a row has a match. A missing key has none. */
  #matches(query: Query, { input, other, on }: Pick<Step<'semijoin'>, 'input' | 'other' | 'on'>): Code {
    const { dialect } = this;
    const rows = this.opened(other, JOINED);
    const own = this.expressions(input, query);
    const theirs = this.expressions(other, rows);
    const keys = [own, theirs].map((sql, side) => on.map((pair) => sql.termOf(pair[side])));
    const [mine, its] = keys.map((terms) =>
      terms.map((term) => (dialect.plainJoins ? own.call('assumeNotNull', own.double(term)) : term).text),
    );
    const there = (terms: Term[]) =>
      dialect.plainJoins || on.length > 1 ? terms.map((term) => own.call('is_present', term)) : [];
    const { sql } = this.select({
      ...rows,
      where: [...rows.where, ...there(keys[1]).map(({ text }) => text)],
      columns: new Map(its.map((text, index) => [this.keyName(on[index][1], index), atom(text)])),
    });
    const left = on.length > 1 ? `(${mine.join(', ')})` : bracketed({ ...keys[0][0], text: mine[0] }, RANK.atom);
    const test = {
      text: `${left} ${dialect.everywhere ?? ''}IN ${sql.length < 70 ? `(${sql.replaceAll('\n', ' ')})` : `(\n${indented(sql)}\n)`}`,
      rank: RANK.compare,
    };
    return chained([...there(keys[0]), test], 'AND', RANK.and);
  }

  protected keyName(name: string, index: number): string {
    return `${name}${index}`;
  }

  #joined(step: Pick<Join, 'input' | 'kind' | 'on' | 'take' | 'missingMatches'>, other: Query): Query {
    const { dialect } = this;
    const { kind, on, take, missingMatches } = step;
    if (dialect.plainJoins) {
      const own = this.opened(step.input, ROWS);
      return plainJoin(step, own, other, {
        sql: this.expressions(step.input, own),
        alias: () => this.alias('key'),
        sealed: (query) => this.sealed(query),
      });
    }
    const sides = [this.query(step.input), other].map((query, side) => {
      const isBare =
        query.stage === ROWS &&
        !query.where.length &&
        !/[\s(]/.test(query.from) &&
        [...query.columns.values()].every(({ text }) => /^(\w+|"[^"]*")$/.test(text));
      const { from, columns } = isBare ? query : this.sealed(query);
      const mark = side ? 'b' : 'a';
      return {
        from: `${from.replace(/ AS \w+$/, '')} AS ${mark}`,
        columns: new Map([...columns].map(([name, term]) => [name, { ...term, text: `${mark}.${term.text}` }])),
      };
    });
    const [own, theirs] = sides.map(
      ({ columns }) =>
        (name: string) =>
          columns.get(name) as Term,
    );
    const same = (name: string) =>
      dialect.functions[`same ${shapeIn(this.schemaOf(step.input), name).type}`] ?? dialect.functions.same;
    const tests = on.map(([a, b]) =>
      bracketed(fill(missingMatches ? same(a) : '$1 = $2', [own(a), theirs(b)]), RANK.and),
    );
    const columns = new Map([...sides[0].columns, ...take.map(([from, to]) => [to, theirs(from)] as const)]);
    for (const [a, b] of kind === 'full' ? on : []) {
      columns.set(a, { ...fill('coalesce($1, $2)', [own(a), theirs(b)]), whole: own(a).whole && theirs(b).whole });
    }
    const words = !on.length ? 'CROSS JOIN' : kind === 'inner' ? 'JOIN' : `${kind.toUpperCase()} JOIN`;
    return queryOn(
      `${sides[0].from}\n${words} ${sides[1].from}${on.length ? ` ON ${tests.join(' AND ')}` : ''}`,
      columns,
      JOINED,
    );
  }

  #measured(step: Aggregate | Step<'window'>): Query {
    const { by, measures } = step;
    const reads = [...by, ...measures.flatMap(({ of, weight }) => [of ?? [], weight ?? []].flat())];
    const rows = this.opened(step.input, JOINED, reads);
    const sql = this.expressions(step.input, rows);
    const keys = by.map((name) => sql.termOf(name));
    const groupBy = [...new Set(keys.map(({ text }) => text))];
    const isWindow = step.step === 'window';
    const figures = measures.map((measure) =>
      sqlMeasure(measure, sql, isWindow ? ` OVER (${by.length ? `PARTITION BY ${groupBy.join(', ')}` : ''})` : ''),
    );
    const base = isWindow ? rows.columns : by.map((name, index) => [name, keys[index]] as const);
    const query = (added: (readonly [string, Term])[]): Query => ({
      ...rows,
      columns: new Map([...base, ...added]),
      ...(isWindow ? { stage: WINDOWED } : { stage: GROUPED, groupBy }),
    });
    if (!figures.some(({ isLate }) => isLate)) {
      return query(measures.map(({ name }, index) => [name, figures[index].finish(figures[index].parts)]));
    }
    const parts = [...new Set(figures.flatMap((figure) => figure.parts.map(({ text }) => text)))];
    const partName = (text: string) => `gathered_${parts.indexOf(text) + 1}`;
    const gathered = this.sealed(query(parts.map((text) => [partName(text), atom(text)])), 'groups');
    const finished = figures.map(
      (figure, index) =>
        [
          measures[index].name,
          figure.finish(figure.parts.map(({ text }) => gathered.columns.get(partName(text)) as Term)),
        ] as const,
    );
    return this.sealed(
      {
        ...gathered,
        columns: new Map([
          ...[...base].map(([name]) => [name, gathered.columns.get(name) as Term] as const),
          ...finished,
        ]),
      },
      'groups',
    );
  }

  protected orderOf(plan: Plan, query: Query, keys: readonly SortKey[], reversed = false): string[] {
    const sql = this.expressions(plan, query);
    return keys.flatMap(({ name, descending, first = [] }) => {
      const { type } = shapeIn(sql.schema, name);
      const own = sql.termOf(name);
      const known = first
        .filter((value) => value !== null)
        .map((value) => sqlConstant(this.dialect, value, type, true));
      const place = fill(
        this.dialect.functions.place ??
          `CASE WHEN $1 IS NOT NULL THEN coalesce(array_position($2, $1), ${known.length + 1}) END`,
        [sql.double(own), atom(listed(this.dialect.functions.array ?? '[', known, ']'))],
      );
      const direction = `${!descending === reversed ? ' DESC' : ''} NULLS ${reversed ? 'FIRST' : 'LAST'}`;
      return [...(known.length ? [place] : []), ...sql.sortTerms(name)].map(({ text }) => text + direction);
    });
  }

  /** Whether a column is a constant, which SQL would take for a place in the list where it sorts or groups. */
  #constant(plan: Plan, name: string): boolean {
    if (plan.step === 'derive' && plan.name === name) {
      return columnsIn(plan.expr).every((each) => this.#constant(plan.input, each));
    }
    if (plan.step === 'select') {
      return this.#constant(plan.input, plan.columns.find(([, to]) => to === name)?.[0] ?? name);
    }
    return 'input' in plan && plan.step !== 'aggregate' && this.#constant(plan.input, name);
  }

  protected sorted({ input, by }: Step<'sort'>, reversed = false): Query {
    const query = this.opened(
      input,
      GROUPED,
      by.map(({ name }) => name),
    );
    return {
      ...query,
      orderBy: this.orderOf(
        input,
        query,
        by.filter(({ name }) => !this.#constant(input, name)),
        reversed,
      ),
    };
  }

  #computed(input: Plan, name: string, expr: Expr): Query {
    const query = this.opened(input, LIMITED, columnsIn(expr));
    const own =
      query.stage >= GROUPED && expr.kind === 'call' && this.longest < 1000 ? this.sealed(query, 'groups') : query;
    return { ...own, columns: new Map(own.columns).set(name, this.expressions(input, own).term(expr)) };
  }

  query(plan: Plan, isOwn = false): Query {
    const started = isOwn ? undefined : this.start(plan);
    if (started) return started;
    switch (plan.step) {
      case 'filter': {
        const query = this.opened(plan.input, JOINED, columnsIn(plan.where));
        return {
          ...query,
          where: [
            ...query.where,
            ...conjuncts(plan.where).map((each) => this.expressions(plan.input, query).condition(each)),
          ],
        };
      }
      case 'semijoin': {
        if (plan.missingMatches) {
          return this.#joined(
            { ...plan, kind: 'inner', take: [] },
            this.query({ step: 'aggregate', input: plan.other, by: plan.on.map(([, theirs]) => theirs), measures: [] }),
          );
        }
        const query = this.opened(plan.input, JOINED);
        return { ...query, where: [...query.where, this.#matches(query, plan).text] };
      }
      case 'mark': {
        const query = this.opened(plan.input, JOINED);
        return {
          ...query,
          columns: new Map(query.columns).set(
            plan.name,
            this.#matches(query, { input: plan.input, ...(plan.tests[0] as Pick<Join, 'other' | 'on'>) }),
          ),
        };
      }
      case 'derive':
        return this.#computed(plan.input, plan.name, plan.expr);
      case 'select': {
        const query = this.query(plan.input);
        return { ...query, columns: new Map(plan.columns.map(([from, to]) => [to, query.columns.get(from) as Term])) };
      }
      case 'join':
        return this.#joined(plan, this.opened(plan.other, this.dialect.plainJoins ? ROWS : LIMITED));
      case 'aggregate':
      case 'window': {
        if (
          plan.step === 'window' &&
          !plan.measures.every(
            ({ stat, weight }) =>
              this.dialect.windows.test(stat) && !(weight !== undefined && /^(q.|median)$/.test(stat)),
          )
        ) {
          const other: Plan = { ...plan, step: 'aggregate' };
          return this.query({
            step: 'join',
            kind: 'left',
            input: plan.input,
            other,
            on: plan.by.map((name) => [name, name]),
            take: plan.measures.map(({ name }) => [name, name]),
            missingMatches: true,
          });
        }
        if (!plan.by.some((name) => this.#constant(plan.input, name))) return this.#measured(plan);
        return this.#measured({ ...plan, input: { step: 'sample', input: plan.input, count: Infinity } });
      }
      case 'sample':
        return this.sealed(this.query(plan.input));
      case 'sort':
        return this.sorted(plan);
      case 'limit': {
        const query =
          plan.input.step === 'sort' ? this.sorted(plan.input, plan.last) : this.opened(plan.input, GROUPED);
        const { count, offset } = plan;
        return {
          ...query,
          stage: LIMITED,
          limit: !offset
            ? `LIMIT ${count}`
            : this.dialect.plainJoins
              ? `LIMIT ${offset}, ${count}`
              : `LIMIT ${count} OFFSET ${offset}`,
        };
      }
      case 'union': {
        const sides = plan.inputs.map((input) => {
          const query = this.opened(input, GROUPED);
          const sql = this.expressions(input, query);
          const alike = (term: Term) =>
            this.dialect.plainJoins ? sql.call('toNullable', sql.double(term)) : sql.double(term);
          return this.select({
            ...query,
            columns: new Map(
              [...this.schemaOf(plan).keys()].map((name) => [name, alike(query.columns.get(name) as Term)]),
            ),
          });
        });
        return queryOn(this.source(sides.map(({ sql }) => sql).join('\nUNION ALL\n'), 'parts'), sides[0].names);
      }
      default:
        throw new Error(`A ${plan.step} step cannot be written as SQL.`);
    }
  }
}
