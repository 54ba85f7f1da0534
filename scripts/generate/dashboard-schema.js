// The JSON Schema of a dashboard's spec. The options of elements come from the manifest, so they cannot drift from it.
import { ELEMENT_KINDS, VERSION } from '../../src/dashboard/spec.ts';
import { VIEW_STATISTICS } from '../../src/plan/statistics.ts';
import { elementsOf, inputsOf } from './manifest-entries.js';

const [text, number, flag] = ['string', 'number', 'boolean'].map((type) => ({ type }));
const among = (...values) => ({ enum: values });
const listOf = (items) => ({ type: 'array', items });
const record = (properties, required = []) => ({ type: 'object', properties, required, additionalProperties: false });
const texts = { type: 'object', additionalProperties: text };
const content = listOf({ $ref: '#/$defs/item' });

function typeOf(written) {
  if (/^'/.test(written)) return among(...[...written.matchAll(/'([^']*)'/g)].map(([, value]) => value));
  if (written === 'Stat') return among(...VIEW_STATISTICS);
  if (['string', 'number', 'boolean'].includes(written)) return { type: written };
  if (/^List(<\w+>)?$/.test(written)) return { type: ['string', 'array'] };
  return /^Json<Record/.test(written) ? { type: 'object' } : {};
}

/** The kinds that are HTML's own elements, or Markdown. */
const OTHER_KINDS = {
  text: [{ text, from: text }, 'text'],
  callout: [{ text, type: among('note', 'tip', 'warning', 'caution', 'important'), heading: text }, 'text'],
  card: [{ heading: text, text, content }],
  accordion: [{ heading: text, text, open: flag, content }, 'heading'],
  quote: [{ text, author: text }, 'text'],
  badge: [{ text, tone: among('success', 'warning', 'danger', 'muted') }, 'text'],
  code: [{ text, language: text }, 'text'],
  image: [{ src: text, alt: text, caption: text, width: number }, 'src', 'alt'],
  video: [{ src: text, caption: text }, 'src'],
  frame: [{ src: text, label: text, height: number }, 'src', 'label'],
  divider: [{}],
  spacer: [{ height: number }],
  html: [{ html: text }, 'html'],
};
const MORE = {
  layout: [{ content }],
  tabs: [{ content }],
  overlay: [{ content }],
  input: [{}, 'variable'],
  picks: [{}, 'name'],
  chart: [{ x: { type: ['string', 'array'] } }],
};

export function dashboardSchema(manifest) {
  const optionsOf = (tag) =>
    Object.fromEntries(
      inputsOf(elementsOf(manifest).find(({ tagName }) => tagName === tag))
        .filter(({ attribute }) => attribute && attribute !== 'board')
        .map(({ name, type, description }) => [
          name,
          { description, ...typeOf(type?.text.replace(' | undefined', '') ?? '') },
        ]),
    );
  const kinds = Object.entries(ELEMENT_KINDS).map(([kind, tag]) => {
    const [more, ...required] = MORE[kind] ?? [];
    return [kind, [{ ...optionsOf(tag), ...more }, ...required]];
  });
  const { variant } = optionsOf('tab-group');
  const tabs = record({ variant, labels: texts, icons: texts });
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: 'Crossdeck dashboard',
    ...record(
      {
        $schema: text,
        version: among(VERSION),
        lang: text,
        shell: record({
          ...optionsOf('app-shell'),
          links: listOf(record({ label: text, href: text, icon: text }, ['label', 'href'])),
        }),
        style: texts,
        board: record(optionsOf('data-board')),
        sources: listOf(record({ ...optionsOf('data-source'), data: listOf({ type: 'object' }) }, ['name'])),
        links: listOf(record(optionsOf('data-link'), ['parent', 'child'])),
        transforms: listOf(record(optionsOf('data-transform'), ['name', 'from'])),
        filters: listOf(record({ id: text, ...optionsOf('data-filter') }, ['from'])),
        colors: listOf(record({ variable: text, colors: texts }, ['colors'])),
        tools: listOf(among('snapshots', 'report')),
        tabs,
        content,
        pages: listOf(record({ ...optionsOf('app-page'), tabs, content }, ['name'])),
      },
      ['version'],
    ),
    $defs: {
      item: {
        type: 'object',
        oneOf: Object.entries({ ...Object.fromEntries(kinds), ...OTHER_KINDS }).map(([kind, [options, ...required]]) =>
          record({ id: text, tab: text, ...options, kind: among(kind) }, ['kind', ...required]),
        ),
      },
    },
  };
}
