// The blocks that show a stack's result. Each renders one of the kit's views on the stack's dataset.
import '../../../src/blocks/built-in.ts';
import { defineBlock, type FieldContext, type FieldSpec, type OutputProps } from '../../../src/blocks/definitions.ts';
import { blockTexts, lazyText } from '../../../src/blocks/texts.ts';
import { DEFAULT_CHART_TYPE, type TypeOption } from '../../../src/charts/options.ts';
import { chartTypeNames, findChartType } from '../../../src/extend/chart-types.ts';
import { text, type TextKey } from '../../../src/i18n/text.ts';
import { VIEW_STATISTICS } from '../../../src/plan/statistics.ts';
import { DataTable } from '../../data-table/data-table.component.ts';
import { MarkdownText } from '../../markdown-text/markdown-text.component.ts';
import { ValueBox } from '../../value-box/value-box.component.ts';
import { ViewDefaults } from '../../view-defaults/view-defaults.component.ts';
import { VizCard } from '../../viz-card/viz-card.component.ts';
import { embeddable, embeddedView } from './embedded-view.ts';
import type { ColumnType } from '../../../src/table/types.ts';

const ChartView = embeddable(VizCard, 'chart');
const TableView = embeddable(DataTable, 'table');
const ValueView = embeddable(ValueBox, 'value');
const TextView = embeddable(MarkdownText, 'text');
const DefaultsView = embeddable(ViewDefaults, 'defaults');

/** The properties that tie a view to its stack. */
const connection = ({ from, id, board }: OutputProps) => ({ from, id, board });

const headingField: FieldSpec = { kind: 'text', label: lazyText('fieldHeading'), optional: true };

const statField: FieldSpec = {
  kind: 'choice',
  label: lazyText('fieldStat'),
  default: 'count',
  choices: () => VIEW_STATISTICS.map((value) => ({ value, label: text(`stat ${value}`) })),
};

const statNeedsColumn = ({ values }: FieldContext) => !['count', 'percent'].includes(values.stat);

// The chart block has a field for every channel, and shows those that the chosen type declares.

const BRUSHABLE_TYPES: ColumnType[] = ['number', 'date', 'datetime'];

const chosenType = ({ values }: FieldContext) => findChartType(values.chart);

const needsChannel = (context: FieldContext, channel: string) => !!chosenType(context)?.needs.includes(channel);

function offersChannel(context: FieldContext, channel: string): boolean {
  const type = chosenType(context);
  // The type may be defined later, and its values must last until then.
  if (!type) return true;
  return type.channels.includes(channel) && !type.unlisted.includes(channel);
}

const readsOption = (option: TypeOption) => (context: FieldContext) => !!chosenType(context)?.options?.includes(option);

/** A type that does not list its options may still read `stat`. */
const readsStat = (context: FieldContext) => chosenType(context)?.options?.includes('stat') ?? true;

/** `of` goes with `stat`, unless the type gives it a meaning of its own. */
function offersOf(context: FieldContext): boolean {
  if (!offersChannel(context, 'of')) return false;
  return needsChannel(context, 'of') || !readsStat(context) || statNeedsColumn(context);
}

function channelField(channel: string, label: () => string, more?: Partial<FieldSpec>): FieldSpec {
  return {
    kind: 'column',
    label,
    when: (context) => offersChannel(context, channel),
    optional: (context) => !needsChannel(context, channel),
    types: (context) => (chosenType(context)?.brushedChannels.includes(channel) ? BRUSHABLE_TYPES : undefined),
    ...more,
  };
}

const chartLabel = (name: string) => findChartType(name)?.label ?? text(`chart ${name}` as TextKey) ?? name;

defineBlock('chart', {
  ...blockTexts('chart'),
  role: 'output',
  fields: {
    chart: {
      kind: 'choice',
      label: lazyText('fieldChart'),
      default: DEFAULT_CHART_TYPE,
      choices: () => chartTypeNames().map((value) => ({ value, label: chartLabel(value) })),
    },
    x: channelField('x', () => 'X'),
    y: channelField('y', () => 'Y'),
    stat: { ...statField, when: readsStat },
    of: channelField('of', lazyText('fieldOf'), {
      when: offersOf,
      optional: (context) => !needsChannel(context, 'of') && !readsStat(context),
    }),
    color: channelField('color', lazyText('fieldColor')),
    size: channelField('size', lazyText('fieldSize'), { types: ['number'] }),
    facet: channelField('facet', lazyText('fieldFacet')),
    weight: channelField('weight', lazyText('fieldWeight'), { types: ['number'] }),
    bins: {
      kind: 'number',
      label: lazyText('fieldBins'),
      when: readsOption('bins'),
      optional: true,
      whole: true,
      min: 1,
    },
    geo: {
      kind: 'choice',
      label: lazyText('fieldRegions'),
      when: readsOption('geo'),
      choices: ['world', 'us'],
      default: 'world',
    },
    heading: headingField,
    horizontal: { kind: 'switch', label: lazyText('fieldHorizontal'), when: readsOption('horizontal') },
  },
  output(props) {
    const { chart, ...options } = props.values;
    return embeddedView(ChartView, { ...connection(props), ...options, type: chart });
  },
});

defineBlock('table', {
  ...blockTexts('table'),
  role: 'output',
  fields: {
    columns: {
      kind: 'column',
      label: lazyText('columns'),
      optional: true,
      multiple: true,
      placeholder: lazyText('all'),
    },
    heading: headingField,
  },
  output(props) {
    const columns = props.values.columns.length ? props.values.columns : undefined;
    return embeddedView(TableView, { ...connection(props), ...props.values, columns });
  },
});

defineBlock('value', {
  ...blockTexts('value'),
  role: 'output',
  fields: {
    stat: statField,
    of: { kind: 'column', label: lazyText('fieldOf'), optional: false, when: statNeedsColumn },
    label: { kind: 'text', label: lazyText('fieldLabel'), optional: true },
  },
  output: (props) => embeddedView(ValueView, { ...connection(props), ...props.values }),
});

defineBlock('text', {
  ...blockTexts('text'),
  role: 'output',
  fields: {
    text: {
      kind: 'text',
      label: lazyText('typeText'),
      lines: 3,
      hint: lazyText('textHint'),
      default: lazyText('textStart'),
    },
  },
  output(props) {
    const child = { view: TextView, properties: { text: props.values.text, board: props.board } };
    return embeddedView(DefaultsView, connection(props), child);
  },
});
