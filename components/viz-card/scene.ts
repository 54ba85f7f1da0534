import type { Chart, Layer, Mark, Panel } from '../../src/charts/model.ts';
import type { MeasureText } from './text-layout.ts';

/** The layer of one kind, such as `LayerOf<'bars'>`. */
export type LayerOf<Kind extends Layer['kind']> = Extract<Layer, { kind: Kind }>;

/** Everything that a renderer needs to draw one panel. `Plot` makes a new scene for each render. */
export interface Scene {
  chart: Chart;
  panel: Panel;
  width: number;
  height: number;
  /** In pixels. */
  fontSize: number;
  measureText: MeasureText;
  /** Whether the viewer can select marks. */
  selectable: boolean;
  /** The index of the one mark that the Tab key reaches. The arrow keys reach the others. */
  tabStop: number;
  /** A mark's index among the marks of the panel, or -1. */
  indexOf(mark: Mark): number;
  /** Whether this chart has a selection, and the mark is outside it. */
  isDimmed(mark: Pick<Mark, 'clauses'>): boolean;
  /** Whether this chart has a selection, and the mark is inside it. */
  isSelected(mark: Mark): boolean;
}
