// Holds a spec against its data, on a board like the one that its page will have.
import { CodeBoard } from '../api/create-board.ts';
import { conditionOf } from '../board/filters/clauses.ts';
import { plainFilter, type FilterSpec } from '../board/filters/filters.ts';
import { Graph } from '../board/graph.ts';
import { resolveView, type ViewColumns } from '../board/views/resolve-view.ts';
import { DEFAULT_CHART_TYPE, type ChartOptions } from '../charts/options.ts';
import { checkedPaint } from '../charts/paints.ts';
import { chartType, takesList } from '../extend/chart-types.ts';
import { moduleNamed, needsOf } from '../extend/modules.ts';
import { checkNeeds } from '../extend/needs.ts';
import { askModule } from '../extend/trial.ts';
import { Formats } from '../i18n/format.ts';
import { constantBatch, type QueryBatch } from '../plan/query-batch.ts';
import type { Problem } from '../reactive/outcome.ts';
import { attempt, Idle } from '../reactive/outcome.ts';
import type { Table } from '../table/table.ts';
import { isContinuous } from '../table/types.ts';
import { parseList, parseNames, parseSelector, type List } from '../util/attributes.ts';
import { singleValue } from '../views/single-value.ts';
import { liveValuesIn, liveValueOptions } from './markdown.ts';
import type { SpecProblem } from './check-schema.ts';
import { allItems, type DashboardSpec, type ItemOptions, type PlacedItem } from './spec.ts';

const SINGLE = ['x', 'y', 'color', 'size', 'facet', 'of', 'weight', 'by'];
const LISTS = ['columns', 'variables', 'orderBy'];

class Checker {
  readonly graph = new Graph();
  readonly board = new CodeBoard(this.graph);
  readonly faults: SpecProblem[] = [];
  readonly warnings: SpecProblem[] = [];
  readonly #seen = new Set<string>();

  /** @param unread the sources whose data is not at hand */
  constructor(readonly unread: readonly string[]) {}

  /** Whether something goes well. Where it does not, that is noted. */
  async passes(place: string, ask: () => QueryBatch<unknown> | undefined): Promise<boolean> {
    try {
      await this.graph.runOnce(() => ask() ?? constantBatch(true));
      return true;
    } catch (cause) {
      const { message } = cause as Error;
      if (!this.#seen.has(message) && !this.unread.some((name) => message.includes(`no dataset "${name}"`))) {
        this.faults.push({ place, message });
      }
      return false;
    }
  }

  /** Declares something, and notes the problems that the board has since then. */
  async declares(place: string, declare: () => unknown): Promise<void> {
    // A question is asked again while it waits, and a declaration must be made only once.
    const made = attempt(declare);
    if (made.status === 'failed') this.faults.push({ place, message: made.message });
    const stop = this.graph.activity.effect(() => void this.graph.problems);
    await this.board.settled();
    stop();
    const isNew = ({ message }: Problem) =>
      !this.#seen.has(message) && !this.unread.some((name) => message.includes(`no dataset "${name}"`));
    for (const { level, message } of this.board.problems.filter(isNew)) {
      (level === 'error' ? this.faults : this.warnings).push({ place, message });
      this.#seen.add(message);
    }
  }

  async filter(place: string, given: FilterSpec, check?: (filter: FilterSpec) => void): Promise<void> {
    await this.passes(place, () => {
      const filter = plainFilter({
        ...given,
        values: parseList(given.values, 'values'),
        range: parseList(given.range, 'range')?.map((end) => (end === '' ? null : end)) as never,
        choices: parseList(given.choices, 'choices'),
        scopes: undefined,
      });
      conditionOf(filter, this.graph.catalog.get(filter.from), this.graph.zone());
      return void check?.(filter);
    });
  }

  /** Tries each column alone, so that every wrong one is listed, and then the view as a whole. */
  async view(place: string, kind: string, options: ChartOptions & Record<string, unknown>): Promise<void> {
    const { graph } = this;
    const { from, where, type = DEFAULT_CHART_TYPE } = options;
    const channelOf = (name: string): ViewColumns['channels'][string] => {
      if (name === 'orderBy') {
        return { list: parseNames(options[name] as List, name)?.map((each) => each.replace(/^-/, '')) ?? [] };
      }
      return LISTS.includes(name) || takesList(type, name)
        ? { list: parseSelector(options[name] as List) ?? [] }
        : (options[name] as string);
    };
    const names = [...SINGLE, ...LISTS].filter((name) => options[name] && !(kind === 'value' && name === 'color'));
    const outline = (some: string[], condition?: string) =>
      resolveView(graph, {
        from,
        where: condition,
        picks: parseNames(options.picks, 'picks'),
        channels: Object.fromEntries(some.map((name) => [name, channelOf(name)])),
      });
    if (from) {
      let isSound = await this.passes(`${place}.from`, () => void outline([]));
      for (const name of isSound ? [...names, 'where'] : []) {
        isSound =
          (await this.passes(
            `${place}.${name}`,
            () => void (name === 'where' ? outline([], where) : outline([name])),
          )) && isSound;
      }
      if (!isSound) return;
    }
    await this.passes(place, () => {
      const context = {
        frame: outline(names, where).under(graph.filterContext({ scopes: [] })),
        options: { ...options, type },
        formats: new Formats(options.locale, graph.zone()),
        colorsOf: () => ({}),
      };
      // Regions from a file of their own are fetched by the page.
      if (kind === 'chart') {
        return typeof options.geo === 'string' && !['world', 'us'].includes(options.geo)
          ? undefined
          : chartType(type).build(context);
      }
      return kind === 'value' ? singleValue(context, where ? context.frame : undefined) : undefined;
    });
  }

  /** What a module lacks is a fault. What it asks can need a page, so a failure there is only a warning. */
  async module(place: string, { name, options = {} }: ItemOptions['module']): Promise<void> {
    const hasAll = await this.passes(place, () => {
      const definition = moduleNamed(name);
      const needs = Object.entries(needsOf(definition, options) ?? {}).filter(
        ([dataset]) => !this.unread.includes(dataset),
      );
      return void checkNeeds(this.graph.catalog, definition.title, Object.fromEntries(needs));
    });
    if (!hasAll || this.unread.length) return;
    await askModule(this.graph, name, { options }).catch(
      (cause: Error) =>
        cause instanceof Idle || this.warnings.push({ place, message: `${name} fails. ${cause.message}` }),
    );
  }

  async item({ item, place, page }: PlacedItem): Promise<void> {
    const [only, another] = this.graph.catalog.names();
    const around = { from: page?.from ?? (another || this.unread.length ? undefined : only), weight: page?.weight };
    if (['chart', 'table', 'summary'].includes(item.kind) || (item.kind === 'value' && item.value === undefined)) {
      await this.view(place, item.kind, { ...around, ...item } as never);
    }
    if (item.kind === 'module') await this.module(place, item);
    if (item.kind === 'input') {
      await this.filter(place, { ...around, ...item } as never, ({ from, variable = '' }) => {
        if (item.control === 'slider' && !isContinuous(this.graph.catalog.get(from).column(variable).type)) {
          throw new Error(`${variable} holds no numbers or dates, which a slider needs.`);
        }
      });
    }
    if (!['text', 'callout', 'card', 'accordion'].includes(item.kind)) return;
    const { text = '', from = around.from } = item as ItemOptions['text'];
    let written: string[] = [];
    await this.passes(`${place}.text`, () => void (written = liveValuesIn(text)));
    for (const each of written) {
      const at = `${place}.text {{${each}}}`;
      if (await this.passes(at, () => void liveValueOptions(each))) {
        await this.view(at, 'value', { ...around, from, ...liveValueOptions(each) } as never);
      }
    }
  }
}

/** @param tables the data of the sources that could be read, by their place in the spec */
export async function checkAgainstData(
  spec: DashboardSpec,
  tables: readonly (Table | undefined)[],
): Promise<{ faults: SpecProblem[]; warnings: SpecProblem[] }> {
  const { sources = [], links = [], transforms = [], filters = [], colors = [], pages = [] } = spec;
  const checker = new Checker(sources.filter((_, index) => !tables[index]).map(({ name }) => name));
  const { graph, board } = checker;
  await checker.passes('board', () => void graph.configure(spec.board ?? {}));
  for (const [index, { name, set, primaryKey, labels, levels, valueLabels }] of sources.entries()) {
    const data = tables[index];
    if (data) {
      await checker.declares(`sources[${index}]`, () =>
        board.addSource({
          name,
          set,
          data,
          labels,
          levels,
          valueLabels,
          primaryKey: parseNames(primaryKey, 'primaryKey'),
        }),
      );
    }
  }
  for (const [index, link] of links.entries()) await checker.declares(`links[${index}]`, () => board.addLink(link));
  const items = allItems(spec);
  for (const [index, transform] of transforms.entries()) {
    await checker.declares(`transforms[${index}]`, () => board.addTransform(transform));
  }
  for (const { item, place } of items) {
    if (item.kind !== 'picks') continue;
    const step = (choices?: List<unknown>, selected?: List<unknown>) =>
      ({ choices: parseSelector(choices), selected: parseSelector(selected) }) as {
        choices?: string;
        selected?: string;
      };
    const values =
      (item.values ?? item.selectedValues) === undefined ? undefined : step(item.values, item.selectedValues);
    await checker.declares(place, () =>
      board.addPicks(item.name, {
        datasets: step(item.datasets, item.selectedDatasets),
        variables: { ...step(item.variables, item.selectedVariables), multiple: item.multiple },
        values,
      }),
    );
  }
  for (const [index, filter] of filters.entries()) await checker.filter(`filters[${index}]`, filter);
  for (const [index, { variable, colors: paints }] of colors.entries()) {
    await checker.passes(`colors[${index}]`, () => {
      Object.values(paints).forEach(checkedPaint);
      const datasets = graph.catalog.names().map((name) => graph.catalog.get(name));
      return void (
        variable &&
        !checker.unread.length &&
        !datasets.some((dataset) => dataset.find(variable)) &&
        datasets[0]?.column(variable)
      );
    });
  }
  for (const [index, { name, from, where }] of pages.entries()) {
    if (pages.findIndex((page) => page.name === name) < index) {
      checker.faults.push({ place: `pages[${index}].name`, message: `Two pages are called "${name}".` });
    }
    if (where) await checker.filter(`pages[${index}].where`, { from: from ?? '', where });
  }
  for (const placed of items) await checker.item(placed);
  return checker;
}
