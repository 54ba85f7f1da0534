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

/** The kinds of item that are one element, with its tag. */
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

interface Holding {
  content?: Item[];
}

/** The options of each kind of item. */
export interface Kinds {
  chart: ChartOptions;
  value: ViewOptions & {
    stat?: Stat;
    of?: string;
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
  layout: Holding & { layout?: 'grid' | 'focus' | 'quad' | 'sidebar' | 'boxes'; columns?: number };
  /** The items in it each have a `tab`. */
  tabs: Holding & {
    variant?: TabOptions['variant'];
    selected?: string;
    labels?: Record<string, string>;
    icons?: Record<string, string>;
  };
  overlay: Holding & { label?: string };
  callout: { text: string; type?: 'note' | 'tip' | 'warning' | 'caution' | 'important'; heading?: string };
  break: object;
  /** A module of the folder `modules`, by its id. */
  module: { name: string; options?: Record<string, unknown>; heading?: string; link?: 'filter' | 'highlight' | 'none' };
  /** Markdown. */
  text: { text: string; from?: string };
  card: Holding & { heading?: string; text?: string };
  accordion: Holding & { heading: string; text?: string; open?: boolean };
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

export type Kind = keyof Kinds;

/** What every item can have. Neighbours with a `tab`, such as `demographics/age`, become one group of tabs. */
export interface Common {
  id?: string;
  tab?: string;
}

export type Item = { [Each in Kind]: { kind: Each } & Common & Kinds[Each] }[Kind];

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

export interface Page extends PageOptions, Holding {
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

export interface DashboardSpec extends Holding {
  version: number;
  /** The page's language. The default is `en`. */
  lang?: string;
  shell?: ShellOptions;
  /** `--cd-*` values to lay over the theme's. */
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

/** An item, with its place in the spec and the page that it is on. */
export interface Placed {
  item: Item;
  place: string;
  page?: Page;
}

/** Every item of a spec, those inside others too. What is no item is passed over. */
export function itemsOf(spec: DashboardSpec): Placed[] {
  const listed = <T>(list: T[] | undefined) =>
    Array.isArray(list) ? [...list.entries()].filter(([, entry]) => entry && typeof entry === 'object') : [];
  const under = ({ content }: Holding, at: string, page?: Page): Placed[] =>
    listed(content).flatMap(([index, item]) => [
      { item, page, place: `${at}content[${index}]` },
      ...under(item as Holding, `${at}content[${index}].`, page),
    ]);
  return [...under(spec, ''), ...listed(spec.pages).flatMap(([index, page]) => under(page, `pages[${index}].`, page))];
}
