// The 97.5% quantile of Student's t distribution: the factor from a standard error to a 95% confidence interval.
// `df` is the degrees of freedom, which weights can make fractional.

/** The 97.5% quantile of the normal distribution, which t approaches as `df` grows. */
const NORMAL_QUANTILE = 1.959963984540054;
/** The probability between the median and the quantile. */
const HALF_COVERAGE = 0.475;

/** From here on, the Cornish-Fisher series is exact to double precision. */
const MIN_DF_FOR_SERIES = 500;
/** From here on, Stirling's series is accurate enough. */
const MIN_STIRLING_ARGUMENT = 30;
const SIMPSON_INTERVALS = 4000;
const NEWTON_ITERATIONS = 6;

const quantilesByDf = new Map<number, number>();

/** As R's `qt(0.975, df)`, but NaN below one degree of freedom. */
export function studentQuantile(df: number): number {
  if (!(df >= 1)) return NaN;
  if (df >= MIN_DF_FOR_SERIES) return cornishFisher(df);

  let quantile = quantilesByDf.get(df);
  if (quantile === undefined) {
    quantile = solveQuantile(df);
    // Only integers are cached, so that the cache stays small.
    if (Number.isInteger(df)) quantilesByDf.set(df, quantile);
  }
  return quantile;
}

/**
 * With t = √df · tan θ, the density becomes cos(θ)^(df − 1) · gammaRatio(df) / √π, on a finite interval that is easy
 * to integrate. Newton's method, started from the series, finds the θ up to which the integral is `HALF_COVERAGE`.
 */
function solveQuantile(df: number): number {
  const target = (HALF_COVERAGE * Math.sqrt(Math.PI)) / gammaRatio(df);
  let angle = Math.atan(cornishFisher(df) / Math.sqrt(df));
  for (let iteration = 0; iteration < NEWTON_ITERATIONS; iteration++) {
    const slope = Math.cos(angle) ** (df - 1);
    angle -= (integrateCosinePower(df - 1, angle) - target) / slope;
  }
  return Math.sqrt(df) * Math.tan(angle);
}

/** The normal quantile with corrections in powers of 1 / df (Abramowitz and Stegun, 26.7.5). */
function cornishFisher(df: number): number {
  const z = NORMAL_QUANTILE;
  const g1 = (z ** 3 + z) / 4;
  const g2 = (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96;
  const g3 = (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384;
  const g4 = (79 * z ** 9 + 776 * z ** 7 + 1482 * z ** 5 - 1920 * z ** 3 - 945 * z) / 92160;
  return z + g1 / df + g2 / df ** 2 + g3 / df ** 3 + g4 / df ** 4;
}

/** The integral of cos(θ)^power from 0 to `end`, by Simpson's rule. */
function integrateCosinePower(power: number, end: number): number {
  let sum = 0;
  for (let i = 0; i <= SIMPSON_INTERVALS; i++) {
    const isEndpoint = i === 0 || i === SIMPSON_INTERVALS;
    const innerWeight = i % 2 ? 4 : 2;
    sum += (isEndpoint ? 1 : innerWeight) * Math.cos((end * i) / SIMPSON_INTERVALS) ** power;
  }
  return (sum * end) / SIMPSON_INTERVALS / 3;
}

/** Γ((df + 1) / 2) / Γ(df / 2). */
function gammaRatio(df: number): number {
  // Γ(x + 1) = x · Γ(x) moves both arguments up to where Stirling's series holds.
  let x = df / 2;
  let factor = 1;
  for (; x < MIN_STIRLING_ARGUMENT; x++) factor *= x / (x + 0.5);
  return factor * Math.exp(stirlingSeries(x + 0.5) - stirlingSeries(x));
}

/** ln Γ(x), without the constant term, which cancels in a ratio. */
function stirlingSeries(x: number): number {
  return (x - 0.5) * Math.log(x) - x + 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5);
}
