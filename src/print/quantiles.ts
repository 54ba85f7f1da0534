/** The statistics that are quantiles, each with its probability. */
export const QUANTILES: Record<string, number> = { q1: 0.25, median: 0.5, q3: 0.75 };
