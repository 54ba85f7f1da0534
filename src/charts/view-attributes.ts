// Finds the attributes of an element that do nothing: misspelt ones, and those that belong to another view.
import { attributeName } from '../util/attributes.ts';
import { closestName } from '../util/suggest.ts';
import { CHANNELS, isSet, TYPE_OPTIONS, unusedFor, type ChartOptions, type UnusedOptions } from './options.ts';

/** The attributes of charts, tables and value boxes. Most of those elements load late, so they cannot be asked. */
export const VIEW_ATTRIBUTES = [
  ...[...CHANNELS, ...TYPE_OPTIONS].map(attributeName),
  ...`from where picks per weight-type locale heading subtitle footer link selects lift include-missing missing-label
  type renderer highcharts columns order-by variables by subjects nested total digits label unit icon value`.split(
    /\s+/,
  ),
];

const GLOBAL_ATTRIBUTES = `accesskey anchor autocapitalize autocorrect autofocus class contenteditable dir draggable
  enterkeyhint exportparts hidden id inert inputmode is itemid itemprop itemref itemscope itemtype lang nonce part
  popover role slot spellcheck style tabindex title translate writingsuggestions xmlns`.split(/\s+/);

/** Alpine's directives start as the options of the x axis do. */
const ALPINE_DIRECTIVES = `anchor bind cloak collapse data effect for html id if ignore init intersect mask model
  modelable on ref resize show sort teleport text transition trap`.split(/\s+/);

/** Event handlers, and what frameworks and test tools add. They also use characters that none of our names has. */
const FOREIGN_ATTRIBUTE = /^(data-|aria-|v-|ng-|hx-|on|ref$|let-)|[^a-z\d-]/;

/** `height` is one letter away from `weight`, which is not what was meant. */
const SIZES = ['width', 'height'];

/** What ggplot2, dc.js and others call one of our attributes. */
const SYNONYMS = new Map([
  ['fill', 'color'],
  ['group', 'color'],
  ['color-by', 'color'],
  ['colour-by', 'color'],
  ['fill-by', 'color'],
  ['filter', 'where'],
  ['subset', 'where'],
  ['facet-wrap', 'facet'],
  ['facet-by', 'facet'],
  ['xlab', 'x-label'],
  ['ylab', 'y-label'],
]);

/** A page may have attributes of its own, so only a near miss counts: one edit up to this length, and two above it. */
const SHORT_NAME = 5;

function isForeign(name: string): boolean {
  const isAlpine = name.startsWith('x-') && ALPINE_DIRECTIVES.includes(name.slice(2));
  return isAlpine || GLOBAL_ATTRIBUTES.includes(name) || FOREIGN_ATTRIBUTE.test(name);
}

/**
 * A warning for each attribute that an element does not have, but that was probably meant for it.
 * @param known the attributes that it has
 */
export function attributeWarnings(given: readonly string[], known: readonly string[]): string[] {
  const isView = known.includes('where') && known.includes('format');
  return given.flatMap((name) => {
    if (known.includes(name) || isForeign(name)) return [];
    if (SIZES.includes(name)) return isView ? [`${name} has no effect. Set the size with CSS.`] : [];
    if (isView && VIEW_ATTRIBUTES.includes(name)) {
      return [`${name} has no effect, because it is for another element. Remove it.`];
    }
    const counterpart = isView ? known.find((each) => each === SYNONYMS.get(name)) : undefined;
    const closest = counterpart ?? closestName(name, known, name.length > SHORT_NAME ? 2 : 1);
    return closest ? [`There is no attribute "${name}". Did you mean "${closest}"?`] : [];
  });
}

type ViewSettings = ChartOptions & { value?: unknown };

const NOT_HERE = 'on this element. Remove it.';

/** For the views other than charts: of the options that they inherit from their base classes, those they do not use. */
const UNUSED_BY_TAG: Record<string, (options: ViewSettings) => UnusedOptions> = {
  'data-table': ({ link }) => ({
    ...unusedFor(link === 'none', ['selects', 'lift'], 'with link="none". Remove one of them.'),
    ...unusedFor(true, ['per', 'weight', 'weightType', 'includeMissing'], NOT_HERE),
  }),
  'summary-table': ({ includeMissing }) => ({
    ...unusedFor(!includeMissing, ['missingLabel'], 'without include-missing. Set that, or remove it.'),
    ...unusedFor(true, ['link', 'selects', 'lift', 'weightType'], NOT_HERE),
    ...unusedFor(true, ['format'], 'on this element. Use digits.'),
  }),
  'value-box': ({ value, responses, stat, where, of }) => ({
    ...unusedFor(
      !!stat && stat !== 'percent' && stat !== 'count',
      ['responses'],
      'with this stat. Use percent or count.',
    ),
    ...unusedFor(!of, ['responses'], 'without of. Set that, or remove it.'),
    ...unusedFor(!isSet(responses), ['responsesLabel'], 'without responses. Set that, or remove it.'),
    ...unusedFor(
      !isSet(responses) && !(stat === 'percent' && where),
      ['includeMissing'],
      'without stat="percent" and where. Set those, or remove it.',
    ),
    ...unusedFor(true, ['weightType'], NOT_HERE),
    ...unusedFor(
      isSet(value),
      ['from', 'where', 'picks', 'per', 'weight', 'stat', 'of', 'responses', 'responsesLabel', 'includeMissing'],
      'together with value. Remove one of them.',
    ),
  }),
};

/**
 * A warning for each option of a table or a value box that has no effect.
 * @param tag the element's tag, with or without a prefix
 * @param own the options that are set on the element itself
 * @param options those, and the defaults
 */
export function viewOptionWarnings(tag: string, own: ViewSettings, options = own): string[] {
  const rules = Object.entries(UNUSED_BY_TAG).find(([name]) => tag === name || tag.endsWith(`-${name}`))?.[1];
  const reasons = Object.entries(rules?.({ ...options, value: own.value }) ?? {});
  return reasons
    .filter(([option]) => isSet(own[option as keyof ChartOptions]))
    .map(([option, reason]) => `${attributeName(option)} has no effect ${reason}`);
}
