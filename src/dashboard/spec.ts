// A dashboard as plain JSON. An item's options are the properties of the element that it becomes.
import type { FilterSpec } from '../board/filters/filters.ts';
import type { BoardSettings } from '../board/graph.ts';
import type { LinkSpec } from '../board/links/links.ts';
import type { SourceSpec } from '../board/sources/source.ts';
import type { CardOptions, ChartOptions, ViewOptions } from '../charts/options.ts';
import type { Stat } from '../plan/statistics.ts';
import type { Value } from '../table/types.ts';
import type { List } from '../util/attributes.ts';

export const VERSION = 1;

/** The kinds of item that become one Crossdeck element, with its tag. */
export const ELEMENT_KINDS = {
  chart: 'viz-card',
  value: 'value-box',
  table: 'data-table',
  summary: 'summary-table',
  panel: 'filter-panel',
  input: 'filter-input',
  picks: 'picks-selector',
  script: 'code-view',
  layout: 'card-grid',
  tabs: 'tab-group',
  overlay: 'loading-overlay',
  callout: 'callout-box',
  break: 'page-break',
  module: 'board-module',
} as const;

interface Container {
  content?: Item[];
}

/** The options of each kind of item. */
export interface ItemOptions {
  chart: ChartOptions;
  value: ViewOptions & {
    stat?: Stat;
    of?: string;
    responses?: List<Value>;
    responsesLabel?: string;
    includeMissing?: boolean;
    label?: string;
    unit?: string;
    icon?: string;
    color?: string;
    value?: Value;
  };
  table: CardOptions & { columns?: List; orderBy?: List };
  summary: CardOptions & {
    variables?: List;
    by?: string;
    subjects?: string;
    nested?: boolean;
    sort?: 'order' | 'value';
    total?: boolean;
    digits?: number;
  };
  panel: {
    heading?: string;
    datasets?: List;
    allowAdd?: boolean;
    include?: List;
    exclude?: List;
    counts?: 'others' | 'above' | 'none';
  };
  input: {
    from?: string;
    variable: string;
    control?: 'dropdown' | 'checkboxes' | 'radios' | 'slider';
    label?: string;
    values?: List<Value>;
    range?: List<Value>;
    multiple?: boolean;
    lift?: boolean;
    selects?: string;
  };
  picks: {
    name: string;
    label?: string;
    datasets?: List;
    variables?: List;
    values?: List<Value>;
    selectedDatasets?: List;
    selectedVariables?: List;
    selectedValues?: List<Value>;
    multiple?: boolean;
  };
  script: { view?: string; from?: string; language?: 'r' | 'sql' | 'js'; heading?: string };
  layout: Container & { layout?: 'grid' | 'focus' | 'quad' | 'sidebar' | 'boxes'; columns?: number };
  /** The items in it each have a `tab`. */
  tabs: Container & {
    variant?: TabOptions['variant'];
    selected?: string;
    labels?: Record<string, string>;
    icons?: Record<string, string>;
  };
  overlay: Container & { label?: string };
  callout: { text: string; type?: 'note' | 'tip' | 'warning' | 'caution' | 'important'; heading?: string };
  break: object;
  /** A module of the folder `modules`, by its id. */
  module: { name: string; options?: Record<string, unknown>; heading?: string; link?: 'filter' | 'highlight' | 'none' };
  /** Markdown. */
  text: { text: string; from?: string };
  card: Container & { heading?: string; text?: string };
  accordion: Container & { heading: string; text?: string; open?: boolean };
  quote: { text: string; author?: string };
  badge: { text: string; tone?: 'success' | 'warning' | 'danger' | 'muted' };
  code: { text: string; language?: string };
  image: { src: string; alt: string; caption?: string; width?: number };
  video: { src: string; caption?: string };
  frame: { src: string; label: string; height?: number };
  divider: object;
  spacer: { height?: number };
  /** The author's own HTML, as it is. */
  html: { html: string };
}

export type Kind = keyof ItemOptions;

/** What every item can have. Adjacent items with a `tab`, such as `demographics/age`, become one group of tabs. */
export interface CommonOptions {
  id?: string;
  tab?: string;
}

export type Item = { [Each in Kind]: { kind: Each } & CommonOptions & ItemOptions[Each] }[Kind];

export interface TabOptions {
  variant?: 'underline' | 'pills' | 'segmented' | 'boxed' | 'storyboard';
  labels?: Record<string, string>;
  icons?: Record<string, string>;
}

export interface PageOptions {
  label?: string;
  icon?: string;
  group?: string;
  side?: 'start' | 'end';
  landing?: boolean;
  from?: string;
  weight?: string;
  where?: string;
  scoped?: boolean;
}

export interface Page extends PageOptions, Container {
  name: string;
  tabs?: TabOptions;
}

export interface ShellOptions {
  heading?: string;
  author?: string;
  footer?: string;
  links?: { label: string; href: string; icon?: string }[];
  navigation?: 'bar' | 'sidebar';
  theme?: 'clean' | 'modern' | 'academic';
  scheme?: 'light' | 'dark' | 'auto';
  search?: boolean;
}

export type Source = Omit<SourceSpec, 'data' | 'loader' | 'connection' | 'waits' | 'preparation'> & {
  /** Rows, in place of a file. */
  data?: Record<string, Value>[];
};

export interface DashboardSpec extends Container {
  version: number;
  /** The page's language. The default is `en`. */
  lang?: string;
  shell?: ShellOptions;
  /** `--cd-*` values that override the theme's. */
  style?: Record<string, string>;
  board?: BoardSettings & { persist?: string };
  sources?: Source[];
  links?: LinkSpec[];
  transforms?: { name: string; from: string; compute?: string; where?: string }[];
  filters?: FilterSpec[];
  colors?: { variable?: string; colors: Record<string, string> }[];
  /** Controls in the bar. */
  tools?: ('snapshots' | 'report')[];
  tabs?: TabOptions;
  pages?: Page[];
}

/** An item, with its path in the spec and the page that it is on. */
export interface PlacedItem {
  item: Item;
  place: string;
  page?: Page;
}

/** The entries of a list that are objects, with their indexes. The spec may not have been validated yet. */
function objectEntries<T>(list: T[] | undefined): [number, T][] {
  if (!Array.isArray(list)) return [];
  return [...list.entries()].filter(([, entry]) => entry && typeof entry === 'object');
}

/** Every item of a spec, nested ones included, in document order. */
export function allItems(spec: DashboardSpec): PlacedItem[] {
  const items: PlacedItem[] = [];
  const visit = ({ content }: Container, prefix: string, page?: Page) => {
    for (const [index, item] of objectEntries(content)) {
      const place = `${prefix}content[${index}]`;
      items.push({ item, page, place });
      visit(item as Container, `${place}.`, page);
    }
  };
  visit(spec, '');
  for (const [index, page] of objectEntries(spec.pages)) visit(page, `pages[${index}].`, page);
  return items;
}
