// The blocks that show a stack's result. Each is one of the kit's views, on the stack's dataset.
import { Directive, directive } from 'lit/directive.js';
import '../../../src/blocks/built-in.ts';
import { defineBlock, type FieldContext, type FieldSpec, type OutputProps } from '../../../src/blocks/definitions.ts';
import { about, words } from '../../../src/blocks/texts.ts';
import { type TextKey } from '../../../src/i18n/text.ts';
import { text } from '../../../src/i18n/text.ts';
import { VIEW_STATISTICS } from '../../../src/plan/statistics.ts';
import { chartTypes } from '../../../src/charts/registry.ts';
import { sameJson } from '../../../src/reactive/signals.ts';
import { DataTable } from '../../data-table/data-table.component.ts';
import { MarkdownText } from '../../markdown-text/markdown-text.component.ts';
import { makePart } from '../base/part-element.ts';
import { ValueBox } from '../../value-box/value-box.component.ts';
import { ViewDefaults } from '../../view-defaults/view-defaults.component.ts';
import { VizCard } from '../../viz-card/viz-card.component.ts';

type ViewClass = (new () => HTMLElement) & { kind: string };

// The page may have these under a prefix, or not at all.
const own = (base: new () => HTMLElement, name: string): ViewClass =>
  Object.assign(class extends base {}, { kind: `crossdeck-${name}` });
const Chart = own(VizCard, 'chart');
const Table = own(DataTable, 'table');
const Box = own(ValueBox, 'value');
const Text = own(MarkdownText, 'text');
const Defaults = own(ViewDefaults, 'defaults');

/** A view in a template. The board knows it by its id, so another id makes another view. */
const view = directive(
  class extends Directive {
    #element?: HTMLElement;

    render(
      type: ViewClass,
      properties: Record<string, unknown>,
      inside?: [ViewClass, Record<string, unknown>],
    ): HTMLElement {
      if (this.#element?.constructor !== type || this.#element.id !== properties.id) {
        this.#element = makePart(type, { part: 'view' } as never);
      }
      const element = this.#element as HTMLElement & Record<string, unknown>;
      for (const [name, value] of Object.entries(properties)) {
        if (!sameJson(element[name], value)) element[name] = value;
      }
      if (inside) Object.assign(element.firstElementChild ?? element.appendChild(makePart(inside[0], {})), inside[1]);
      return element;
    }
  },
);

const placed = ({ from, id, board }: OutputProps) => ({ from, id, board });
const column = (label: () => string, more?: Partial<FieldSpec>): FieldSpec => ({
  kind: 'column',
  label,
  optional: true,
  ...more,
});
const heading: FieldSpec = { kind: 'text', label: words('fieldHeading'), optional: true };
const figure = (when?: FieldSpec['when']): Record<string, FieldSpec> => ({
  stat: {
    kind: 'choice',
    label: words('fieldStat'),
    when,
    default: 'count',
    choices: () => VIEW_STATISTICS.map((value) => ({ value, label: text(`stat ${value}`) })),
  },
  of: column(words('fieldOf'), {
    when: (context) => (when?.(context) ?? true) && !['count', 'percent'].includes(context.values.stat),
    optional: false,
  }),
});

const SPREADS = ['boxplot', 'violin'];
const isOneOf =
  (...types: string[]) =>
  ({ values }: FieldContext) =>
    types.includes(values.chart);
const isNoneOf =
  (...types: string[]) =>
  ({ values }: FieldContext) =>
    !types.includes(values.chart);

defineBlock('chart', {
  ...about('chart'),
  role: 'output',
  fields: {
    chart: {
      kind: 'choice',
      label: words('fieldChart'),
      default: 'bar',
      choices: () => chartTypes().map((value) => ({ value, label: text(`chart ${value}` as TextKey) ?? value })),
    },
    x: column(() => 'X', { optional: isOneOf(...SPREADS) }),
    y: column(() => 'Y', {
      when: isNoneOf('bar', 'stackedbar', 'histogram', 'density', 'timeline', 'treemap', 'pie', 'map'),
      optional: isNoneOf('scatter', 'heatmap', ...SPREADS),
    }),
    ...figure(isNoneOf('scatter', 'density', ...SPREADS)),
    color: column(words('fieldColor'), { when: isNoneOf('heatmap', 'pie', 'map') }),
    size: column(words('fieldSize'), { when: isOneOf('scatter'), types: ['number'] }),
    facet: column(words('fieldFacet')),
    weight: column(words('fieldWeight'), { types: ['number'], when: isNoneOf('scatter') }),
    bins: {
      kind: 'number',
      label: words('fieldBins'),
      when: isOneOf('histogram'),
      optional: true,
      whole: true,
      min: 1,
    },
    geo: {
      kind: 'choice',
      label: words('fieldRegions'),
      when: isOneOf('map'),
      choices: ['world', 'us'],
      default: 'world',
    },
    heading,
    horizontal: { kind: 'switch', label: words('fieldHorizontal'), when: isOneOf('bar', 'stackedbar', ...SPREADS) },
  },
  output(props) {
    const { chart, ...options } = props.values;
    return view(Chart, { ...placed(props), ...options, type: chart });
  },
});

defineBlock('table', {
  ...about('table'),
  role: 'output',
  fields: { columns: column(words('columns'), { multiple: true, placeholder: words('all') }), heading },
  output: (props) =>
    view(Table, {
      ...placed(props),
      ...props.values,
      columns: props.values.columns.length ? props.values.columns : undefined,
    }),
});

defineBlock('value', {
  ...about('value'),
  role: 'output',
  fields: { ...figure(), label: { kind: 'text', label: words('fieldLabel'), optional: true } },
  output: (props) => view(Box, { ...placed(props), ...props.values }),
});

defineBlock('text', {
  ...about('text'),
  role: 'output',
  fields: {
    text: { kind: 'text', label: words('typeText'), lines: 3, hint: words('textHint'), default: words('textStart') },
  },
  output: (props) => view(Defaults, placed(props), [Text, { text: props.values.text, board: props.board }]),
});
