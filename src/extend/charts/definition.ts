// What `defineChartType` takes. docs/chart-types.md is the guide.
import type { ChartContext } from '../../charts/context.ts';
import type { GgplotMapping, GgplotRequest } from '../../charts/ggplot-mapping.ts';
import type { Chart, LayerKind } from '../../charts/model.ts';
import type { ChannelTypes, ChartOptions, TypeOption, UnusedOptions } from '../../charts/options.ts';
import type { Query } from '../../derive/query.ts';
import type { QueryBatch } from '../../plan/query-batch.ts';
import type { Table } from '../../table/table.ts';
import type { View } from '../view.ts';
import type { Writing } from '../writing.ts';
import type { Drawing } from './drawing.ts';

/** What a chart type declares about itself. The card, the renderers, the chart block and the exports all go by this. */
export interface ChartDescriptor {
  /** Its name in the chart block's menu. The default is the name of the type. */
  label?: string;
  /** The channels that a card must set, of `x`, `y`, `color`, `size`, `of` and `weight`. */
  needs?: readonly string[];
  /** The channels that a card may set as well. */
  takes?: readonly string[];
  /** Which of `x` and `y` take several columns. */
  lists?: readonly ('x' | 'y')[];
  /** Whether a card may set `facet`, to get one panel for each value of a column. */
  facets?: boolean;
  /** The options that it reads, beside those that apply to every chart. A card that sets another one warns. */
  options?: readonly TypeOption[];
  /** The kinds of layer that it draws, so that their code can be loaded first. The default is bars, dots and lines. */
  draws?: readonly LayerKind[];
  /** Returns the ggplot2 code that draws its `data` in an exported R script. */
  ggplot?(request: GgplotRequest): GgplotMapping;
}

export interface ChartRequest {
  /** The kept rows, with one column for each channel that the card sets, named after the channel. */
  view: View;
  options: Readonly<ChartOptions>;
  write: Writing;
}

export interface DrawRequest extends ChartRequest {
  /** Returns a function from a number to its colour on a ramp that spans `values`, and adds the ramp's legend. */
  scale(title: string, values: readonly number[]): (value: number) => string;
}

/** A chart type that states a query and draws its result. */
export interface ChartDefinition extends ChartDescriptor {
  /** Lets a drag select a range. For each axis it names the channel, of numbers or dates, that the axis shows. */
  brush?: { x: string; y?: string };
  /** Returns the query for the rows to draw. They are also the card's `data`, its table and its exported code. */
  ask(request: ChartRequest): Query;
  /** Turns the result of the query into axes and marks. */
  draw(data: Table, request: DrawRequest): Drawing;
}

/**
 * A chart type that builds its plans and its chart model itself, in place of `ask`, `draw` and `brush`. This is for
 * plan steps that `Query` does not offer, such as bins and density curves. Plans are not public API, so neither is this.
 * @internal
 */
export interface PlanChartDefinition extends ChartDescriptor {
  /** Channels of `takes` that the chart block does not offer, such as a `y` that is only another name for `of`. */
  unlisted?: readonly string[];
  /** Whether it uses options such as `color-order` even with no `color`, as a battery does for its responses. */
  colorsWithoutChannel?: boolean;
  /** Of its `options`, those that have no effect in some combination that is peculiar to this type. */
  unused?(options: ChartOptions, columnTypes: ChannelTypes): UnusedOptions;
  /** It reports a missing channel itself, and ignores those that it does not take. */
  build(context: ChartContext): QueryBatch<Chart>;
}
