// A spec as the tags that a person would write.
import { attributeName } from '../util/attributes.ts';
import { escapeHtml, safeUrl } from '../util/markup.ts';
import { ELEMENT_KINDS, type DashboardSpec, type Item, type TabOptions } from './spec.ts';

/** Lines of HTML. One that has a line break of its own is never indented inside, since that would change its text. */
type Lines = string[];

const isBare = (entry: unknown) =>
  typeof entry === 'number' ||
  (typeof entry === 'string' && /^[\p{L}\p{N}@](?:[\p{L}\p{N} _.=]*[\p{L}\p{N}])?$/u.test(entry));

function attribute([name, value]: [string, unknown]): string {
  if (!/^[a-z][a-zA-Z]*$/.test(name) || /^on/i.test(name)) throw new Error(`"${name}" cannot be an option.`);
  if (value == null) return '';
  if (value === true) return ` ${attributeName(name)}`;
  const isList =
    Array.isArray(value) && value.length > 0 && value.every(isBare) && name !== 'subtitle' && name !== 'footer';
  const written = escapeHtml(
    isList ? value.join(', ') : typeof value === 'object' ? JSON.stringify(value) : String(value),
  );
  return ` ${attributeName(name)}=${written.includes('&quot;') && !written.includes("'") ? `'${written.replaceAll('&quot;', '"')}'` : `"${written}"`}`;
}

const opening = (tag: string, options: object) => `<${tag}${Object.entries(options).map(attribute).join('')}>`;

function element(tag: string, options: object = {}, inside: string | Lines = ''): Lines {
  if (typeof inside === 'string' || !inside.length) return [`${opening(tag, options)}${inside}</${tag}>`];
  return [opening(tag, options), ...inside.map((line) => `  ${line}`), `</${tag}>`];
}

const words = (tag: string, text: string | undefined, options = {}) =>
  text ? element(tag, options, escapeHtml(text)) : [];

/** A text that starts with blanks would lose them as an element's content. */
const markdown = (text: string | undefined, options = {}) =>
  text && /^\s/.test(text) ? element('markdown-text', { ...options, text }) : words('markdown-text', text, options);

/** JSON that can stand in a script element. */
export const inScript = (value: unknown) => JSON.stringify(value).replaceAll('<', '\\u003c');

function address(src: string): string {
  if (!safeUrl(src, true)) throw new Error(`"${src}" is not the address of a file or a web page.`);
  return src;
}

function tagsOfItem(item: Item, tabs: TabOptions): Lines {
  const { id } = item;
  const held = 'content' in item ? tagsOfItems(item.content, tabs) : [];
  switch (item.kind) {
    case 'text':
      return item.from
        ? element('view-defaults', { from: item.from }, markdown(item.text, { id }))
        : markdown(item.text, { id });
    case 'callout':
      return element('callout-box', { id, kind: item.type, heading: item.heading }, markdown(item.text));
    case 'card':
      return element('article', { id }, [...words('h2', item.heading), ...markdown(item.text), ...held]);
    case 'accordion':
      return element('details', { id, open: item.open || undefined }, [
        ...words('summary', item.heading),
        ...markdown(item.text),
        ...held,
      ]);
    case 'quote':
      return element('blockquote', { id }, [...words('p', item.text), ...words('footer', item.author)]);
    case 'badge':
      return words('mark', item.text, { id, class: item.tone });
    case 'code':
      return element(
        'pre',
        { id, tabindex: 0 },
        words('code', item.text, { class: item.language && `language-${item.language}` }).join(''),
      );
    case 'image':
      return element('figure', { id }, [
        opening('img', { src: address(item.src), alt: item.alt, width: item.width }),
        ...words('figcaption', item.caption),
      ]);
    case 'video':
      return element('figure', { id }, [
        ...element('video', { src: address(item.src), controls: true, preload: 'metadata' }),
        ...words('figcaption', item.caption),
      ]);
    case 'frame':
      return element('iframe', { id, src: address(item.src), title: item.label, height: item.height, loading: 'lazy' });
    case 'divider':
      return [opening('hr', { id })];
    case 'spacer':
      return [
        opening('hr', { id, class: 'spacer', role: 'none', style: item.height && `--size: ${Number(item.height)}px` }),
      ];
    case 'html':
      return [item.html];
    case 'tabs':
      return tabGroup(
        item.content ?? [],
        { ...item, kind: undefined, tab: undefined, content: undefined } as TabOptions,
        tabs,
      );
    default:
      if (!Object.hasOwn(ELEMENT_KINDS, item.kind)) throw new Error(`There is no kind of item "${item.kind}".`);
      return element(ELEMENT_KINDS[item.kind], { ...item, kind: undefined, tab: undefined, content: undefined }, held);
  }
}

function tabGroup(items: Item[], own: TabOptions, around: TabOptions): Lines {
  const paths = [...new Set(items.map(({ tab }) => tab))];
  const isUsed = ([key]: [string, string]) => paths.some((path) => `/${path}/`.includes(`/${key}/`));
  const [labels, icons] = (['labels', 'icons'] as const).map((name) => {
    const used = Object.entries({ ...around[name], ...own[name] }).filter(isUsed);
    return used.length ? Object.fromEntries(used) : undefined;
  });
  const panel = (path: string | undefined) =>
    element(
      'tab-panel',
      { path },
      items.filter(({ tab }) => tab === path).flatMap((item) => tagsOfItem(item, around)),
    );
  return element('tab-group', { ...around, ...own, labels, icons }, paths.flatMap(panel));
}

function tagsOfItems(items: Item[] = [], tabs: TabOptions = {}): Lines {
  const runs: Item[][] = [];
  for (const item of items) {
    if (item.tab && runs.at(-1)?.[0].tab) runs.at(-1)?.push(item);
    else runs.push([item]);
  }
  return runs.flatMap((run) => (run[0].tab ? tabGroup(run, {}, tabs) : tagsOfItem(run[0], tabs)));
}

/** The `<data-board>` of a spec. */
export function tagsOf(spec: DashboardSpec): string {
  const { board, style, sources = [], shell, tools = [], tabs = {}, pages = [] } = spec;
  const all = (tag: string, list: readonly object[] = []) => list.flatMap((options) => element(tag, options));
  const declarations = Object.entries(style ?? {}).map(([name, value]) => `${name}: ${value}`);
  const pageTags = pages.flatMap(({ content, tabs: own, ...options }) =>
    element(
      'app-page',
      options,
      tagsOfItems(content, {
        ...tabs,
        ...own,
        labels: { ...tabs.labels, ...own?.labels },
        icons: { ...tabs.icons, ...own?.icons },
      }),
    ),
  );
  return element('data-board', { ...board, style: declarations.join('; ') || undefined }, [
    ...sources.flatMap(({ data, ...options }) =>
      element('data-source', options, data && `<script type="application/json">${inScript(data)}</script>`),
    ),
    ...all('data-link', spec.links),
    ...all('data-transform', spec.transforms),
    ...all('data-filter', spec.filters),
    ...all('value-colors', spec.colors),
    ...element('app-shell', { theme: 'clean', scheme: 'auto', ...shell }, [
      ...tools.flatMap((tool) => element(tool === 'report' ? 'report-menu' : 'snapshot-menu', { slot: 'tools' })),
      ...tagsOfItems(spec.content, tabs),
      ...pageTags,
    ]),
  ]).join('\n');
}
