// Gaussian kernel density estimation, with the defaults of R's `density()`. Both engines use it.
//
// Each value contributes a bell curve, the kernel, whose standard deviation is the bandwidth. The density is the sum of
// those, evaluated at evenly spaced points.

export const CURVE_POINTS = 512;
/** The fine grid has this many cells between two points of the curve. */
export const CELLS_PER_POINT = 16;
/** A group with more values than the fine grid has cells is spread over that grid first. */
export const GRID_CELLS = CURVE_POINTS * CELLS_PER_POINT;

const MAX_CURVES = 2000;
/** A curve extends this many bandwidths beyond the data, as with R's `cut`. */
const MARGIN = 3;
/** Beyond this many bandwidths, a kernel is below 1e-13 of its peak, and is left out. */
const KERNEL_REACH = 8;
/** The interquartile range of the standard normal distribution, as R rounds it. */
const NORMAL_IQR = 1.34;

/** A curve's points are `start + index * step`. */
export interface Curve {
  start: number;
  step: number;
  bandwidth: number;
  /** The number of rows that it describes. */
  count: number;
}

/** Unweighted statistics of a group. As in R, weights have no effect on the bandwidth. */
interface GroupSummary {
  count: number;
  sd: number;
  iqr: number;
  min: number;
  max: number;
}

export function checkCurveCount(count: number): void {
  if (count > MAX_CURVES) throw new Error(`There are ${count} groups, and at most ${MAX_CURVES} can have a curve.`);
}

export function layOutCurve({ count, sd, iqr, min, max }: GroupSummary): Curve {
  // Silverman's rule of thumb, with the fallbacks of R's `bw.nrd0` for data that has no spread.
  const spread = Math.min(sd, iqr / NORMAL_IQR) || sd || Math.abs(min) || 1;
  const bandwidth = 0.9 * spread * count ** -0.2;

  const start = min - MARGIN * bandwidth;
  const step = (max + MARGIN * bandwidth - start) / (CURVE_POINTS - 1);
  return { start, step, bandwidth, count };
}

/** What each weight is divided by, so that the area under the curve is 1. */
export function normalizer({ bandwidth }: Curve, totalWeight: number): number {
  return totalWeight * bandwidth * Math.sqrt(2 * Math.PI);
}

/** The height of the curve at each of its points. `weightAt` returns the normalised weight of a value. */
export function sumKernels(curve: Curve, values: Float64Array, weightAt: (index: number) => number): Float64Array {
  const { start, step, bandwidth, count } = curve;
  const reach = KERNEL_REACH * bandwidth;
  const heights = new Float64Array(CURVE_POINTS);
  const addKernel = (value: number, weight: number) => {
    const first = Math.max(0, Math.ceil((value - reach - start) / step));
    const last = Math.min(CURVE_POINTS - 1, Math.floor((value + reach - start) / step));
    for (let point = first; point <= last; point++) {
      heights[point] += weight * Math.exp(-0.5 * ((start + point * step - value) / bandwidth) ** 2);
    }
  };

  if (count <= GRID_CELLS) {
    values.forEach((value, index) => addKernel(value, weightAt(index)));
  } else {
    spreadOverGrid(curve, values, weightAt).forEach((weight, cell) => {
      if (weight) addKernel(start + (cell * step) / CELLS_PER_POINT, weight);
    });
  }
  return heights;
}

/**
 * Linear binning: splits each value's weight between the two nearest grid lines, with more for the nearer one.
 * However many rows there are, at most `GRID_CELLS` kernels then have to be summed.
 */
function spreadOverGrid({ start, step }: Curve, values: Float64Array, weightAt: (index: number) => number) {
  const grid = new Float64Array(GRID_CELLS);
  for (let index = 0; index < values.length; index++) {
    const position = ((values[index] - start) / step) * CELLS_PER_POINT;
    const cell = Math.floor(position);
    const fraction = position % 1;
    const weight = weightAt(index);
    grid[cell] += weight * (1 - fraction);
    grid[cell + 1] += weight * fraction;
  }
  return grid;
}
