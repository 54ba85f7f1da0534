// Runs a chart type that has `ask` and `draw`: its query becomes a plan, and its drawing becomes the chart model.
import type { FilterContext } from '../../board/dataset.ts';
import { paddedAxis, scaleAxis } from '../../charts/axes.ts';
import { axisField } from '../../charts/axis-rows.ts';
import { freeBrush } from '../../charts/brush.ts';
import { colorScale } from '../../charts/color-scale.ts';
import { checkMarkCount, continuousField, fieldOf, type ChartContext } from '../../charts/context.ts';
import type { Outlines } from '../../charts/geo.ts';
import { Groups } from '../../charts/groups.ts';
import { loadOutlines } from '../../charts/load-outlines.ts';
import type { Axis, Chart, LayerKind, Legend, Mark, Panel, ScaleAxis } from '../../charts/model.ts';
import { hasAxes } from '../../charts/model.ts';
import { ACCENT, checkedPaint } from '../../charts/paints.ts';
import { Query } from '../../derive/query.ts';
import { isUnfiltered } from '../../derive/rows.ts';
import type { Formats } from '../../i18n/format.ts';
import type { Field } from '../../plan/frame.ts';
import type { Plan } from '../../plan/plan.ts';
import type { QueryBatch } from '../../plan/query-batch.ts';
import { Pending } from '../../reactive/lazy.ts';
import type { Table } from '../../table/table.ts';
import type { Row, Value } from '../../table/types.ts';
import { planForQuery, withLabels } from '../board-reader.ts';
import { View } from '../view.ts';
import { createWriting } from '../writing.ts';
import type { ChartDefinition, ChartRequest } from './definition.ts';
import type { ChartAxis, ChartLayer, ChartLegend, ChartMark, Drawing } from './drawing.ts';
import { toModelLayer } from './layers.ts';

interface QueryType {
  name: string;
  draws: readonly LayerKind[];
  definition: ChartDefinition;
}

/** The column that a brush selects in, and an axis around all its values. */
interface BrushedColumn {
  field: Field;
  axis: ScaleAxis;
}

/** `draw` cannot wait for the engine or the network, so all that the chart needs from them is gathered here first. */
interface Prepared extends QueryType {
  context: ChartContext;
  request: ChartRequest;
  /** Present if the card has a facet. */
  facets?: Groups;
  brushed: { x?: BrushedColumn; y?: BrushedColumn };
  outlines?: Outlines;
}

/** A frame has its filters applied already, so any context that is not empty stands for those filters. */
const FRAME_FILTERS = { filters: [{}], highlights: [{}] } as unknown as FilterContext;

export function buildQueryChart(type: QueryType, context: ChartContext): QueryBatch<Chart> {
  const { name, draws, definition } = type;
  const { ask, brush } = definition;
  const { frame, options, formats } = context;
  checkChannels(name, definition, context);

  const facets = definition.facets && fieldOf(frame, 'facet') ? new Groups(context, { color: undefined }) : undefined;
  const view = createView(definition, context, facets);
  const request = { view, options, write: createWriting(formats) };
  const query = ask(request);
  if (!(query instanceof Query)) throw new TypeError(`The ask function of "${name}" must give a query.`);
  if (facets && !query.columns.some((column) => column.name === 'facet')) {
    throw new Error(`The query of "${name}" must keep the column facet.`);
  }
  const plan = planForQuery(query, FRAME_FILTERS);

  // This fills the cache, so that `draw` can call `view.colorsOf('color')`.
  if (view.field('color') && ['text', 'boolean'].includes(view.column('color').type)) view.colorsOf('color');
  const prepared: Prepared = {
    ...type,
    context,
    request,
    facets,
    brushed: { x: brushedColumn(context, brush?.x), y: brushedColumn(context, brush?.y) },
    outlines: draws.includes('regions') ? loadOutlines(options) : undefined,
  };
  return { plans: [plan], read: ([result]) => toChart(prepared, withLabels(result, query), query, plan) };
}

/** A channel that the type does not use is an error, because it would otherwise be ignored in silence. */
function checkChannels(
  name: string,
  { needs = [], takes = [], facets }: ChartDefinition,
  { frame }: ChartContext,
): void {
  const given = Object.keys(frame.fields).filter((channel) => frame.fields[channel].length);
  const missing = needs.find((channel) => !given.includes(channel));
  if (missing) throw new Error(`A ${name} chart needs ${missing}: the name of a column.`);

  const isUsed = (channel: string) =>
    needs.includes(channel) || takes.includes(channel) || (facets && channel === 'facet');
  const unused = given.find((channel) => !isUsed(channel));
  if (unused) throw new Error(`A ${name} chart takes no ${unused}.`);
}

function createView({ lists = [] }: ChartDefinition, { frame, colorsOf }: ChartContext, facets?: Groups): View {
  // Rows with a missing facet have no panel, unless the card has `include-missing`.
  const inPanels = (rows: Plan) => facets?.prepare(rows) ?? rows;
  const under = (filterContext: FilterContext) =>
    isUnfiltered(filterContext)
      ? { rows: inPanels(frame.unfiltered ?? frame.rows) }
      : { rows: inPanels(frame.rows), highlight: frame.highlight };
  return new View(frame, under, colorsOf, (channel) => lists.some((each) => each === channel));
}

function brushedColumn(context: ChartContext, channel: string | undefined): BrushedColumn | undefined {
  if (channel === undefined || !fieldOf(context.frame, channel)) return undefined;
  const field = continuousField(context, channel, 'bar');
  return { field, axis: paddedAxis(context, axisField(context, field), field.title) };
}

function toChart(prepared: Prepared, data: Table, query: Query, plan: Plan): Chart {
  const { request, facets } = prepared;
  const { drawing, ramps } = runDraw(prepared, data);
  const legends = (drawing.legends ?? []).map((legend) => toLegend(legend, request.view));
  return {
    heading: drawing.heading,
    note: drawing.note,
    ...toAxes(prepared, drawing),
    panels: toPanels(prepared, drawing, data),
    legends: [...ramps, ...legends],
    empty: !data.length,
    plan,
    rows: () => data.rows(),
    titles: Object.fromEntries(query.columns.map(({ name, label }) => [name, label ?? name])),
    labels: facets?.labels,
  };
}

/** Calls `draw`, and collects the legend of each colour scale that it makes. */
function runDraw({ name, definition, context, request }: Prepared, data: Table): { drawing: Drawing; ramps: Legend[] } {
  const { draw } = definition;
  const ramps: Legend[] = [];
  const scale = (title: string, values: readonly number[]) => {
    const { legend, paintAt, shareOf } = colorScale(context, values, title, (end, bounds) =>
      context.formats.scaleEnd(end, bounds),
    );
    ramps.push(legend);
    return (value: number) => paintAt(shareOf(value));
  };
  try {
    return { drawing: draw(data, { ...request, scale }), ramps };
  } catch (cause) {
    if (!(cause instanceof Pending)) throw cause;
    throw new Error(
      `The draw function of "${name}" cannot wait for valuesOf, extentOf or colorsOf. Call it in ask too.`,
      {
        cause,
      },
    );
  }
}

function toAxes(prepared: Prepared, drawing: Drawing): Pick<Chart, 'x' | 'y' | 'flipped' | 'brush'> {
  const { name, draws, context, brushed } = prepared;
  const { formats } = context;
  if (!hasAxes(draws)) return {};
  if (!drawing.x || !drawing.y) throw new Error(`The draw function of "${name}" must return x and y.`);

  const x = toAxis(drawing.x, brushed.x, formats);
  const y = toAxis(drawing.y, brushed.y, formats);
  if (!brushed.x) return { x, y, flipped: drawing.horizontal };

  if (drawing.horizontal) throw new Error('A chart with a brush cannot be horizontal.');
  const brushAlong = (axis: Axis, { field }: BrushedColumn) => {
    if (axis.kind === 'band') throw new Error('An axis with a brush cannot have labels.');
    return freeBrush(field, axis.domain, formats);
  };
  return { x, y, brush: { x: brushAlong(x, brushed.x), ...(brushed.y && { y: brushAlong(y, brushed.y) }) } };
}

function toAxis(axis: ChartAxis, brushed: BrushedColumn | undefined, formats: Formats): Axis {
  if ('labels' in axis) return { kind: 'band', ...axis };
  const { title, domain } = axis;
  const isFinite = domain?.every(Number.isFinite);

  // A brush covers exactly the domain, so that is not widened to round numbers.
  if (brushed && domain && isFinite) {
    const { whole, ungrouped } = brushed.axis;
    return { ...scaleAxis(formats, brushed.field.type, title, domain, { whole, ungrouped }), nice: false };
  }
  if (brushed) return { ...brushed.axis, title };

  if (!domain) throw new Error('An axis needs labels or a domain.');
  const [low, high] = isFinite ? domain : [0, 1];
  return scaleAxis(formats, 'number', title, [low, high > low ? high : low + 1]);
}

function toPanels(
  { name, draws, context, request, facets, outlines }: Prepared,
  drawing: Drawing,
  data: Table,
): Panel[] {
  const { layers } = drawing;
  let markCount = 0;

  const convert = (given: ChartLayer[], facet?: Value) => {
    for (const { kind, marks } of given) markCount += kind === 'points' ? 0 : marks.length;
    checkMarkCount(markCount);
    const panel = facet === undefined ? undefined : facets?.mark({ facet });
    const layerContext = {
      draws,
      toMark: (mark: ChartMark) => inPanel(toMark(mark, request.view), panel),
      isHighlighting: context.frame.highlight !== undefined,
      valueTitle: drawing.y?.title ?? drawing.heading,
      formats: context.formats,
      outlines,
    };
    return given.map((layer) => toModelLayer(layer, layerContext));
  };

  if (typeof layers !== 'function') {
    if (facets) throw new Error(`"${name}" has facets, so its layers must be a function of a panel's rows.`);
    return [{ layers: convert(layers) }];
  }
  const panelLayers = (rows: Row[], facet?: Value) => convert(layers(rows), facet);
  return facets ? facets.panels(data.rows(), panelLayers) : [{ layers: panelLayers(data.rows()) }];
}

function toMark(mark: ChartMark, view: View): Mark {
  return {
    ...mark,
    tip: mark.tip ?? [],
    paint: mark.color ? checkedPaint(mark.color) : ACCENT,
    clauses: Object.entries(mark.select ?? {}).map(([name, value]) => view.conditionFor(name, value)),
  };
}

/** A mark in a panel also names that panel's facet, and selects only within it. */
function inPanel(mark: Mark, panel: Pick<Mark, 'label' | 'clauses'> | undefined): Mark {
  if (!panel) return mark;
  return {
    ...mark,
    label: [mark.label, panel.label].filter(Boolean).join(', '),
    clauses: mark.clauses.length ? [...mark.clauses, ...panel.clauses] : [],
  };
}

function toLegend(legend: ChartLegend, view: View): Legend {
  const { title } = legend;
  if ('sizes' in legend) return { kind: 'sizes', title, entries: [...legend.sizes] };
  return { kind: 'swatches', title, entries: legend.entries.map((entry) => toMark(entry, view)) };
}
