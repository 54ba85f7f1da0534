// A summary table: from its frame to plans, and from their answers to rows of cells.
import { Category } from '../charts/category.ts';
import { fieldOf, type ChartContext } from '../charts/chart-type.ts';
import { groupKey, splitBy } from '../charts/groups.ts';
import { weightOf } from '../charts/statistic.ts';
import { allOf, column, isPresent } from '../expr/expr.ts';
import { text } from '../i18n/text.ts';
import { aggregate, filter, INTERNAL_PREFIX, select, sort } from '../plan/build.ts';
import type { Field, Frame } from '../plan/frame.ts';
import type { Measure, Plan } from '../plan/plan.ts';
import { combineBatches, type QueryBatch } from '../plan/query-batch.ts';
import { isContinuous, type Row, type Value } from '../table/types.ts';
import { summaryDataPlan, type SummaryPart } from './summary-plan.ts';

export interface SummaryLine {
  label: string;
  depth: number;
  /** It starts a variable, or has lines nested under it. */
  leads?: boolean;
  /** One for each column. A line that only names a variable has none. */
  cells: { text: string; highlighted?: string }[];
}

export interface Summary {
  heading: string;
  columns: { label: string; size: string }[];
  lines: SummaryLine[];
  /** The unrounded figures. A row with no `group` is of the total. */
  data: Row[];
  empty: boolean;
  /** The plan whose answer is `data`. */
  plan(): Plan;
}

export interface SummaryContext extends ChartContext {
  nested?: boolean;
  total?: boolean;
  digits?: number;
  /** The frame of the parent whose rows are counted, in place of the view's own. */
  subjects?: Frame;
}

const MAX_COLUMNS = 50;
const MAX_LINES = 5000;
const SPREAD = ['mean', 'sd', 'median', 'min', 'max'] as const;

/** Figures for each group and, with no `group`, for all. */
type Tally = (levels: Category[], measures: (highlight?: string) => Measure[], frame?: Frame) => QueryBatch<Row[]>;

export function summary(context: SummaryContext): QueryBatch<Summary> {
  const { frame, formats, subjects, nested, digits = 1 } = context;
  const variables = frame.fields.variables ?? [];
  const categoryOf = (field: Field, of = frame) => new Category({ ...context, frame: of }, 'facet', field);
  const by = fieldOf(frame, 'by');
  const groups = by ? categoryOf(subjects ? (fieldOf(subjects, 'by') as Field) : by, subjects).all() : [];
  if (groups.length > MAX_COLUMNS) {
    throw new Error(
      `by would make ${groups.length} columns, and the most is ${MAX_COLUMNS}. Use a variable with fewer values.`,
    );
  }
  const columns: (Value | undefined)[] = [...groups, ...(!by || context.total !== false ? [undefined] : [])];
  const keys = (frame.fields.subject ?? []).map(({ name }) => name);

  const tally: Tally = (levels, measuresOf, of = frame) => {
    const group = fieldOf(of, 'by') && categoryOf(fieldOf(of, 'by') as Field, of);
    const weight = weightOf({ frame: of })?.name;
    const planFor = (grouped: boolean): Plan => {
      const named = [
        ...levels.map((level, index) => [level.name, `level ${index}`] as const),
        ...(group && grouped ? [[group.name, 'group'] as const] : []),
      ];
      const names = [...new Set(named.map(([name]) => name))];
      let rows = [...levels, ...(group ? [group] : [])].reduce((plan, category) => category.prepare(plan), of.rows);
      let measures = measuresOf(of.highlight).map((measure) => ({ ...measure, weight }));
      if (subjects && of === frame) {
        // Each subject first becomes one row of its group, with its own weight.
        const own: Measure[] = [
          ...(weight ? [{ name: `${INTERNAL_PREFIX}weight`, stat: 'max', of: weight } as const] : []),
          ...(of.highlight ? [{ name: `${INTERNAL_PREFIX}highlight`, stat: 'max', of: of.highlight } as const] : []),
        ];
        rows = aggregate(filter(rows, allOf(keys.map(isPresent))), [...new Set([...names, ...keys])], own);
        measures = measuresOf(of.highlight && `${INTERNAL_PREFIX}highlight`).map((measure) => ({
          ...measure,
          weight: weight && `${INTERNAL_PREFIX}weight`,
        }));
      }
      const figures = aggregate(
        rows,
        names,
        measures.map((measure) => ({ ...measure, name: INTERNAL_PREFIX + measure.name })),
      );
      return sort(
        select(figures, [...named, ...measures.map(({ name }) => [INTERNAL_PREFIX + name, name] as const)]),
        levels.map((level, index) => level.sortKey(`level ${index}`)),
      );
    };
    return {
      plans: group ? [planFor(false), planFor(true)] : [planFor(false)],
      read(tables) {
        if (tables[0].length > MAX_LINES) {
          throw new Error(
            `${levels.at(-1)?.field.variable} would make ${tables[0].length.toLocaleString('en')} lines, and the most is 5,000.`,
          );
        }
        return tables.flatMap((table) => table.rows());
      },
    };
  };
  const withHighlight = (measures: Measure[]) => (highlight?: string) => [
    ...measures,
    ...(highlight
      ? measures.map((measure) => ({ ...measure, name: `highlight ${measure.name}`, only: column(highlight) }))
      : []),
  ];
  const counting = withHighlight([{ name: 'n', stat: 'count' }]);
  const inColumn = (rows: Row[], group: Value | undefined) => rows.find((row) => row.group === group);
  const fixed = (value: Value | undefined, more = 0) =>
    typeof value === 'number' ? formats.fixed(value, digits + more) : '–';
  const count = (value: Value | undefined) => formats.number((value as number | undefined) ?? 0);

  const data: Row[] = [];
  /** A line with a cell for each column. `write` is given the column's figures, or the highlighted ones. */
  const line = (
    label: string,
    depth: number,
    rows: Row[],
    write: (figure: (name: string) => Value | undefined, group: Value | undefined, isHighlighted: boolean) => string,
  ): SummaryLine => ({
    label,
    depth,
    cells: columns.map((group) => {
      const row = inColumn(rows, group);
      return {
        text: write((name) => row?.[name], group, false),
        ...(frame.highlight && { highlighted: write((name) => row?.[`highlight ${name}`], group, true) }),
      };
    }),
  });
  const record = (about: Row, group: Value | undefined, figures: Row) =>
    data.push({ ...about, ...(group !== undefined && { group }), ...figures });

  function countLine(label: string, depth: number, about: Row, rows: Row[], wholes: Row[]): SummaryLine {
    return line(label, depth, rows, (figure, group, isHighlighted) => {
      const n = (figure('n') as number | undefined) ?? 0;
      const whole = inColumn(wholes, group)?.n as number | undefined;
      if (isHighlighted) return count(n);
      record(about, group, { n, percent: whole ? (100 * n) / whole : null });
      return n && whole ? `${count(n)} (${formats.percent((100 * n) / whole, 1, true)})` : count(n);
    });
  }

  function spreadLines(field: Field, rows: Row[]): SummaryLine[] {
    const write = (value: Value | undefined) =>
      field.type === 'number' ? fixed(value) : value == null ? '–' : formats.value(value, field);
    for (const group of columns) {
      const row = inColumn(rows, group);
      record({ variable: field.variable }, group, {
        n: row?.n ?? 0,
        ...Object.fromEntries(SPREAD.map((stat) => [stat, row?.[stat] ?? null])),
      });
    }
    return [
      line(text('summaryN'), 1, rows, (figure) => count(figure('n'))),
      ...(field.type === 'number'
        ? [
            line(text('meanSd'), 1, rows, (figure) =>
              figure('mean') == null ? '–' : `${fixed(figure('mean'))} (${fixed(figure('sd'), 1)})`,
            ),
          ]
        : []),
      line(text('middle'), 1, rows, (figure) => write(figure('median'))),
      line(text('range'), 1, rows, (figure) =>
        figure('min') == null ? '–' : text('span', { min: write(figure('min')), max: write(figure('max')) }),
      ),
    ];
  }

  const title = (field: Field): SummaryLine => ({ label: field.title, depth: 0, leads: true, cells: [] });
  const sized = tally([], counting, subjects);
  type Part = {
    printed: SummaryPart;
    asked: QueryBatch<Row[]>[];
    lines(answers: Row[][], sizes: Row[]): SummaryLine[];
  };

  function variablePart(field: Field): Part {
    if (!subjects && isContinuous(field.type) && !field.levels && !field.valueLabels) {
      const stats = SPREAD.filter((stat) => field.type === 'number' || stat !== 'sd');
      const measures: Measure[] = [
        { name: 'n', stat: 'count', of: field.name },
        ...stats.map((stat) => ({ name: stat, stat, of: field.name })),
      ];
      const figures = tally([], withHighlight(measures));
      return {
        printed: { kind: 'spread', field, figures: figures.plans },
        asked: [figures],
        lines: ([rows]) => [title(field), ...spreadLines(field, rows)],
      };
    }
    const category = categoryOf(field);
    const levels = category.all();
    const counted = context.options.includeMissing ? undefined : field.name;
    const asked = [
      tally([category], counting),
      ...(subjects ? [] : [tally([], withHighlight([{ name: 'n', stat: 'count', of: counted }]))]),
    ];
    return {
      asked,
      printed: {
        kind: 'counts',
        field,
        category,
        levels: levels.length > 40 ? undefined : levels,
        figures: asked[0].plans,
        wholes: (asked[1] ?? sized).plans,
      },
      lines([rows, wholes], sizes) {
        const byLevel = new Map(splitBy(rows, 'level 0').map((own) => [own[0]['level 0'], own]));
        // Where some rows have no value, the line for n shows what the percents are of.
        const lacks = wholes && columns.some((group) => inColumn(wholes, group)?.n !== inColumn(sizes, group)?.n);
        const shown = levels.length > 40 ? [...byLevel.keys()] : levels;
        const each = shown.map((level) =>
          countLine(
            category.label(level),
            1,
            { variable: field.variable, level },
            byLevel.get(level) ?? [],
            wholes ?? sizes,
          ),
        );
        return [
          title(field),
          ...(lacks ? [line(text('summaryN'), 1, wholes, (figure) => count(figure('n')))] : []),
          ...each,
        ];
      },
    };
  }

  /** Each variable's values under those of the one before. The most frequent come first, with `sort="value"`. */
  function nestedPart(): Part {
    const levels = variables.map((field) => categoryOf(field));
    const asked = levels.map((_, depth) => tally(levels.slice(0, depth + 1), counting));
    return {
      asked,
      printed: {
        kind: 'nested',
        categories: levels,
        figures: asked.map(({ plans }) => plans),
        wholes: sized.plans,
        byValue: context.options.sort === 'value',
      },
      lines(answers, sizes) {
        const names = (depth: number) => levels.slice(0, depth).map((_, index) => `level ${index}`);
        const under = answers.map(
          (rows, depth) =>
            new Map(
              splitBy(rows, ...names(depth)).map((own) => [
                groupKey(own[0], names(depth)),
                splitBy(own, `level ${depth}`),
              ]),
            ),
        );
        const descend = (depth: number, above: Row): SummaryLine[] => {
          const all = under[depth]?.get(groupKey(above, names(depth))) ?? [];
          const ordered =
            context.options.sort === 'value' ? all.toSorted((a, b) => (b[0].n as number) - (a[0].n as number)) : all;
          return ordered.flatMap((rows) => {
            const level = rows[0][`level ${depth}`];
            const about = {
              variable: variables[depth].variable,
              level,
              ...(depth > 0 && { within: rows[0][`level ${depth - 1}`] }),
            };
            return [
              { ...countLine(levels[depth].label(level), depth, about, rows, sizes), leads: depth < levels.length - 1 },
              ...descend(depth + 1, rows[0]),
            ];
          });
        };
        return descend(0, {});
      },
    };
  }

  const any = tally([], counting);
  const anyPart: Part = {
    asked: [any],
    printed: { kind: 'counts', figures: any.plans, wholes: sized.plans },
    lines: ([rows], sizes) => [{ ...countLine(text('atLeastOne'), 0, { variable: null }, rows, sizes), leads: true }],
  };
  const parts = [...(subjects ? [anyPart] : []), ...(nested ? [nestedPart()] : variables.map(variablePart))];
  const { plans, read } = combineBatches([sized, ...parts.flatMap(({ asked }) => asked)]);
  return {
    plans,
    read(tables) {
      const [sizes, ...answers] = read(tables);
      data.length = 0;
      const lines = parts.flatMap((part) => part.lines(answers.splice(0, part.asked.length), sizes));
      const names = formats.some(variables.map((field) => field.title));
      return {
        heading: by ? text('by', { value: names, group: by.title }) : names,
        columns: columns.map((group) => ({
          label: group === undefined ? text('total') : categoryOf(by as Field).label(group),
          size: text('groupSize', { count: count(inColumn(sizes, group)?.n) }),
        })),
        lines,
        data: [...data],
        plan: () =>
          summaryDataPlan(
            parts.map(({ printed }) => printed),
            by && categoryOf(by),
            groups,
            context.total !== false,
          ),
        empty: !inColumn(sizes, undefined)?.n,
      };
    },
  };
}
