// Two coordinate systems meet here. A *position* is a data value on an axis of the chart model. A *pixel* is measured
// in CSS pixels from the top left corner of the plot.

export interface Pixel {
  x: number;
  y: number;
}

/** A rectangle, in pixels. */
export interface Area {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Converts a position on one axis to a pixel, and back. */
export interface Scale {
  (position: number): number;
  invert(pixel: number): number;
}

/**
 * Where a renderer has put a chart's axes. `x` and `y` are the axes of the model, so in a flipped chart `x` returns
 * pixels from the top.
 */
export interface Projection {
  /** The rectangle inside the axes. */
  area: Area;
  x: Scale;
  y: Scale;
}

/** Maps a domain onto a range of pixels. An infinite position goes to the matching end of the range. */
export function linearScale([min, max]: readonly [number, number], minPixel: number, maxPixel: number): Scale {
  const slope = (maxPixel - minPixel) / (max - min) || 0;
  const finite = (position: number) => {
    if (Number.isFinite(position)) return position;
    return position > 0 ? max : min;
  };
  const scale = (position: number) => minPixel + (finite(position) - min) * slope;
  scale.invert = (pixel: number) => min + (pixel - minPixel) / slope;
  return scale;
}
