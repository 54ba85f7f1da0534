import type { ChartContext } from '../../charts/context.ts';
import { inOrder } from '../../charts/ggplot-mapping.ts';
import { LAYER_KINDS, type Chart, type LayerKind } from '../../charts/model.ts';
import { DEFAULT_CHART_TYPE } from '../../charts/options.ts';
import { mapBatch, type QueryBatch } from '../../plan/query-batch.ts';
import { Definitions } from '../../reactive/definitions.ts';
import { lazy } from '../../reactive/lazy.ts';
import { untrack } from '../../reactive/signals.ts';
import { oneOf } from '../../util/suggest.ts';
import type { ChartDefinition, ChartDescriptor, PlanChartDefinition } from './definition.ts';
import { unmatchedEntryWarnings } from './unmatched-entries.ts';

/** A definition in the one form that the rest of the kit reads, whoever wrote it. */
export interface ChartType extends ChartDescriptor {
  needs: readonly string[];
  /** Every channel that it uses: those that it needs, those that it takes, and `facet`. */
  channels: readonly string[];
  unlisted: readonly string[];
  /** The channels that its `brush` names. They need numbers or dates. */
  brushedChannels: readonly string[];
  draws: readonly LayerKind[];
  /** Whether a channel that it does not use is an error. Otherwise it is a warning. */
  isStrict: boolean;
  colorsWithoutChannel?: boolean;
  unused?: PlanChartDefinition['unused'];
  build(context: ChartContext): QueryBatch<Chart>;
}

const DEFAULT_LAYERS: readonly LayerKind[] = ['bars', 'dots', 'lines'];

// Queries are a large feature, which a page loads only if it shows a type that has `ask` and `draw`.
const queryChart = lazy(() => import('./query-chart.ts'));

const types = new Definitions<ChartType>();

/** Adds a `type` of `<viz-card>`, or replaces the one of that name. */
export function defineChartType(name: string, definition: ChartDefinition): void;
/** @internal */
export function defineChartType<Definition extends PlanChartDefinition>(name: string, definition: Definition): void;
export function defineChartType(name: string, definition: ChartDefinition | PlanChartDefinition): void {
  const { label, needs = [], takes = [], lists, facets, draws = DEFAULT_LAYERS } = definition;
  const usesPlans = 'build' in definition && !('ask' in definition);
  if (!usesPlans) checkDefinition(name, definition);

  // A replacement inherits these if it has none, so that saved chart blocks and exported scripts keep working.
  const replaced = untrack(() => findChartType(name));
  const options = definition.options ?? replaced?.options;
  const ggplot = definition.ggplot ?? replaced?.ggplot;
  const type: ChartType = {
    label,
    needs,
    channels: [...needs, ...takes, ...(facets ? ['facet'] : [])],
    unlisted: (usesPlans ? definition.unlisted : undefined) ?? [],
    brushedChannels: usesPlans ? [] : Object.values(definition.brush ?? {}),
    lists,
    options,
    draws,
    ggplot,
    isStrict: !usesPlans,
    colorsWithoutChannel: usesPlans && definition.colorsWithoutChannel,
    unused: usesPlans ? definition.unused : undefined,
    build(context) {
      const batch = usesPlans
        ? definition.build(context)
        : queryChart().buildQueryChart({ name, draws, definition }, context);
      const warnings = usesPlans ? unmatchedEntryWarnings(context, type) : [];
      return mapBatch(batch, (chart) => withGgplot(withWarnings(chart, warnings), ggplot, context));
    },
  };
  types.define(name, type);
}

function checkDefinition(name: string, { ask, draw, draws = [], brush }: ChartDefinition): void {
  if (typeof ask !== 'function' || typeof draw !== 'function') {
    throw new TypeError(`The chart type "${name}" needs the functions ask and draw.`);
  }
  for (const kind of draws) oneOf('An entry of draws', kind, LAYER_KINDS);
  if (brush && typeof brush.x !== 'string') {
    throw new TypeError(`The brush of "${name}" needs the channel that the x axis shows, as in brush: { x: 'x' }.`);
  }
}

function withWarnings(chart: Chart, warnings: string[]): Chart {
  return warnings.length ? { ...chart, warnings: [...(chart.warnings ?? []), ...warnings] } : chart;
}

function withGgplot(chart: Chart, ggplot: ChartDescriptor['ggplot'], { options }: ChartContext): Chart {
  if (!ggplot) return chart;
  return {
    ...chart,
    ggplot: (columns) => ggplot({ has: (column) => columns.includes(column), inOrder, options, chart }),
  };
}

/** The names of all types, the built-in ones first. */
export const chartTypeNames = (): string[] => [...types.all.keys()];

/** A computation that calls this runs again when a type is defined, so a card can come before its type. */
export const findChartType = (name = DEFAULT_CHART_TYPE): ChartType | undefined => types.all.get(name);

/** Like `findChartType`, but an unknown name is an error. */
export function chartType(name: string): ChartType {
  return findChartType(oneOf('type', name, chartTypeNames())) as ChartType;
}

/** Whether a channel of a type takes several columns. */
export function takesList(type: string | undefined, channel: string): boolean {
  return findChartType(type)?.lists?.some((each) => each === channel) ?? false;
}
