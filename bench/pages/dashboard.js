// The dashboard that each kit draws: three histograms and the 20 busiest origins, with a filter on the hour.
export const HISTOGRAMS = { delay: [-60, 180, 10], hour: [0, 24, 1], distance: [0, 5000, 200] };
export const WIDTH = 420;
export const HEIGHT = 240;

/** Bounds lie between whole numbers, so that it does not matter whether a kit's range holds its ends. */
export const HOURS = [5.5, 20.5];

export const breaksOf = ([min, max, step]) =>
  Array.from({ length: (max - min) / step + 1 }, (_, index) => min + index * step);
