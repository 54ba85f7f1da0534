// Checks a spec against its data, by building its board and running its views.
import type { PicksSpec } from '../board/picks/spec.ts';
import { checkedPaint } from '../charts/paints.ts';
import type { Table } from '../table/table.ts';
import { parseNames, parseSelector, type List } from '../util/attributes.ts';
import { checkFilter, checkItem } from './check-items.ts';
import type { SpecProblem } from './check-schema.ts';
import { Checker } from './checker.ts';
import { allItems, type DashboardSpec, type ItemOptions, type Page } from './spec.ts';

/** The data of the sources that could be read, at their indexes in the spec. */
type Tables = readonly (Table | undefined)[];

async function declareDatasets(checker: Checker, spec: DashboardSpec, tables: Tables): Promise<void> {
  const { board } = checker;
  const { sources = [], links = [], transforms = [] } = spec;
  for (const [index, { name, set, primaryKey, labels, levels, valueLabels }] of sources.entries()) {
    const data = tables[index];
    if (!data) continue;
    await checker.declare(`sources[${index}]`, () =>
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
  for (const [index, link] of links.entries()) {
    await checker.declare(`links[${index}]`, () => board.addLink(link));
  }
  for (const [index, transform] of transforms.entries()) {
    await checker.declare(`transforms[${index}]`, () => board.addTransform(transform));
  }
}

function picksSpec(item: ItemOptions['picks']): PicksSpec {
  const step = (choices?: List<unknown>, selected?: List<unknown>) => ({
    choices: parseSelector(choices) as string | undefined,
    selected: parseSelector(selected) as string | undefined,
  });
  const hasValues = (item.values ?? item.selectedValues) !== undefined;
  return {
    datasets: step(item.datasets, item.selectedDatasets),
    variables: { ...step(item.variables, item.selectedVariables), multiple: item.multiple },
    values: hasValues ? step(item.values, item.selectedValues) : undefined,
  };
}

/** Throws for an invalid colour, or for a variable that no dataset has. */
function checkColors({ graph, unreadSources }: Checker, colors: Record<string, string>, variable?: string): void {
  for (const color of Object.values(colors)) checkedPaint(color);
  const datasets = graph.catalog.names().map((name) => graph.catalog.get(name));
  if (!variable || unreadSources.length || datasets.some((dataset) => dataset.find(variable))) return;
  // This throws the usual error, which suggests a name.
  datasets[0]?.column(variable);
}

async function checkPages(checker: Checker, pages: Page[]): Promise<void> {
  const names = new Set<string>();
  for (const [index, { name, from = '', where }] of pages.entries()) {
    if (names.has(name)) {
      checker.errors.push({ place: `pages[${index}].name`, message: `Two pages are called "${name}".` });
    }
    names.add(name);
    if (where) await checkFilter(checker, `pages[${index}].where`, { from, where });
  }
}

export async function checkAgainstData(
  spec: DashboardSpec,
  tables: Tables,
): Promise<{ errors: SpecProblem[]; warnings: SpecProblem[] }> {
  const { sources = [], filters = [], colors = [], pages = [] } = spec;
  const unreadSources = sources.filter((_, index) => !tables[index]).map(({ name }) => name);
  const checker = new Checker(unreadSources);
  const items = allItems(spec);

  // First declare everything that other parts can refer to.
  await checker.check('board', () => checker.graph.configure(spec.board ?? {}));
  await declareDatasets(checker, spec, tables);
  for (const { item, place } of items) {
    if (item.kind === 'picks') await checker.declare(place, () => checker.board.addPicks(item.name, picksSpec(item)));
  }

  // Then check those parts.
  for (const [index, filter] of filters.entries()) await checkFilter(checker, `filters[${index}]`, filter);
  for (const [index, entry] of colors.entries()) {
    await checker.check(`colors[${index}]`, () => checkColors(checker, entry.colors, entry.variable));
  }
  await checkPages(checker, pages);
  for (const item of items) await checkItem(checker, item);
  return checker;
}
