// Turns a spec into the tags that a person would write.
import { safeUrl } from '../util/markup.ts';
import { element, jsonForScript, openingTag, textElement, type Lines } from './html.ts';
import { ELEMENT_KINDS, type DashboardSpec, type Item, type Page, type TabOptions } from './spec.ts';

function markdown(text: string | undefined, options = {}): Lines {
  // As the element's content, a text would lose its leading white space.
  if (text && /^\s/.test(text)) return element('markdown-text', { ...options, text });
  return textElement('markdown-text', text, options);
}

function checkedUrl(src: string): string {
  if (!safeUrl(src, true)) throw new Error(`"${src}" is not the address of a file or a web page.`);
  return src;
}

/** The tags of an item that is an image, a video or a frame. Returns `undefined` for any other kind. */
function mediaTags(item: Item): Lines | undefined {
  const { id } = item;
  switch (item.kind) {
    case 'image':
      return element('figure', { id }, [
        openingTag('img', { src: checkedUrl(item.src), alt: item.alt, width: item.width }),
        ...textElement('figcaption', item.caption),
      ]);
    case 'video':
      return element('figure', { id }, [
        ...element('video', { src: checkedUrl(item.src), controls: true, preload: 'metadata' }),
        ...textElement('figcaption', item.caption),
      ]);
    case 'frame':
      return element('iframe', {
        id,
        src: checkedUrl(item.src),
        title: item.label,
        height: item.height,
        loading: 'lazy',
      });
    default:
      return undefined;
  }
}

/** The tags of an item that is text or plain HTML. Returns `undefined` for any other kind. */
function contentTags(item: Item, children: Lines): Lines | undefined {
  const { id } = item;
  switch (item.kind) {
    case 'text':
      return item.from
        ? element('view-defaults', { from: item.from }, markdown(item.text, { id }))
        : markdown(item.text, { id });
    case 'callout':
      return element('callout-box', { id, kind: item.type, heading: item.heading }, markdown(item.text));
    case 'card':
      return element('article', { id }, [...textElement('h2', item.heading), ...markdown(item.text), ...children]);
    case 'accordion':
      return element('details', { id, open: item.open || undefined }, [
        ...textElement('summary', item.heading),
        ...markdown(item.text),
        ...children,
      ]);
    case 'quote':
      return element('blockquote', { id }, [...textElement('p', item.text), ...textElement('footer', item.author)]);
    case 'badge':
      return textElement('mark', item.text, { id, class: item.tone });
    case 'code':
      return element(
        'pre',
        { id, tabindex: 0 },
        textElement('code', item.text, { class: item.language && `language-${item.language}` }).join(''),
      );
    case 'divider':
      return [openingTag('hr', { id })];
    case 'spacer':
      return [
        openingTag('hr', {
          id,
          class: 'spacer',
          role: 'none',
          style: item.height && `--size: ${Number(item.height)}px`,
        }),
      ];
    case 'html':
      return [item.html];
    default:
      return undefined;
  }
}

function itemTags(item: Item, tabs: TabOptions): Lines {
  const options = { ...item, kind: undefined, tab: undefined, content: undefined };
  if (item.kind === 'tabs') return tabGroup(item.content ?? [], options as TabOptions, tabs);

  const children = 'content' in item ? listTags(item.content, tabs) : [];
  const content = contentTags(item, children) ?? mediaTags(item);
  if (content) return content;

  if (!Object.hasOwn(ELEMENT_KINDS, item.kind)) throw new Error(`There is no kind of item "${item.kind}".`);
  return element(ELEMENT_KINDS[item.kind as keyof typeof ELEMENT_KINDS], options, children);
}

/** @param inherited the tab options of the page and of the spec */
function tabGroup(items: Item[], options: TabOptions, inherited: TabOptions): Lines {
  const paths = [...new Set(items.map(({ tab }) => tab))];

  // A group gets only the labels and icons of its own tabs.
  const isUsed = ([key]: [string, string]) => paths.some((path) => `/${path}/`.includes(`/${key}/`));
  const usedEntries = (name: 'labels' | 'icons') => {
    const entries = Object.entries({ ...inherited[name], ...options[name] }).filter(isUsed);
    return entries.length ? Object.fromEntries(entries) : undefined;
  };

  const panels = paths.flatMap((path) => {
    const children = items.filter(({ tab }) => tab === path).flatMap((item) => itemTags(item, inherited));
    return element('tab-panel', { path }, children);
  });
  const attributes = { ...inherited, ...options, labels: usedEntries('labels'), icons: usedEntries('icons') };
  return element('tab-group', attributes, panels);
}

/** The tags of a list of items. Adjacent items with a `tab` form one tab group. */
function listTags(items: Item[] = [], tabs: TabOptions = {}): Lines {
  const groups: Item[][] = [];
  for (const item of items) {
    const previous = groups.at(-1);
    if (item.tab && previous?.[0].tab) previous.push(item);
    else groups.push([item]);
  }
  return groups.flatMap((group) => (group[0].tab ? tabGroup(group, {}, tabs) : itemTags(group[0], tabs)));
}

function pageTags({ content, tabs, ...options }: Page, inherited: TabOptions): Lines {
  const merged = {
    ...inherited,
    ...tabs,
    labels: { ...inherited.labels, ...tabs?.labels },
    icons: { ...inherited.icons, ...tabs?.icons },
  };
  return element('app-page', options, listTags(content, merged));
}

function shellTags({ shell, tools = [], content, tabs = {}, pages = [] }: DashboardSpec): Lines {
  return element('app-shell', { theme: 'clean', scheme: 'auto', ...shell }, [
    ...tools.flatMap((tool) => element(tool === 'report' ? 'report-menu' : 'snapshot-menu', { slot: 'tools' })),
    ...listTags(content, tabs),
    ...pages.flatMap((page) => pageTags(page, tabs)),
  ]);
}

/** The HTML of a spec's `<data-board>`. */
export function specToHtml(spec: DashboardSpec): string {
  const elements = (tag: string, list: readonly object[] = []) => list.flatMap((options) => element(tag, options));
  const sources = (spec.sources ?? []).flatMap(({ data, ...options }) =>
    element('data-source', options, data && `<script type="application/json">${jsonForScript(data)}</script>`),
  );
  const declarations = Object.entries(spec.style ?? {}).map(([name, value]) => `${name}: ${value}`);

  const lines = element('data-board', { ...spec.board, style: declarations.join('; ') || undefined }, [
    ...sources,
    ...elements('data-link', spec.links),
    ...elements('data-transform', spec.transforms),
    ...elements('data-filter', spec.filters),
    ...elements('value-colors', spec.colors),
    ...shellTags(spec),
  ]);
  return lines.join('\n');
}
