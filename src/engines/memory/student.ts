/** The integral of cos(θ)^power from 0 to `end`, by Simpson's rule. */
function cosineIntegral(power: number, end: number): number {
  const steps = 4000;
  let sum = 0;
  for (let i = 0; i <= steps; i++) {
    sum += (i === 0 || i === steps ? 1 : i % 2 ? 4 : 2) * Math.cos((end * i) / steps) ** power;
  }
  return (sum * end) / steps / 3;
}

const NORMAL = 1.959963984540054;

/** The Cornish-Fisher series, exact to double precision from 500 degrees of freedom on. */
function series(df: number): number {
  const z = NORMAL;
  const terms = [
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
    (79 * z ** 9 + 776 * z ** 7 + 1482 * z ** 5 - 1920 * z ** 3 - 945 * z) / 92160,
  ];
  return terms.reduce((sum, term, index) => sum + term / df ** (index + 1), z);
}

/** Γ((df + 1) / 2) / Γ(df / 2), by Stirling's series after moving both arguments up. */
function gammaRatio(df: number): number {
  let x = df / 2;
  let factor = 1;
  for (; x < 30; x++) factor *= x / (x + 0.5);
  const logGamma = (a: number) => (a - 0.5) * Math.log(a) - a + 1 / (12 * a) - 1 / (360 * a ** 3) + 1 / (1260 * a ** 5);
  return factor * Math.exp(logGamma(x + 0.5) - logGamma(x));
}

const known = new Map<number, number>();

/** The 97.5% quantile of Student's t. NaN below one degree of freedom. */
export function studentQuantile(df: number): number {
  if (!(df >= 1)) return NaN;
  if (df >= 500) return series(df);
  let quantile = known.get(df);
  if (quantile === undefined) {
    // With t = √df · tan θ, the density is proportional to cos(θ)^(df − 1). Newton's method finds the θ.
    const wanted = (0.475 * Math.sqrt(Math.PI)) / gammaRatio(df);
    let angle = Math.atan(series(df) / Math.sqrt(df));
    for (let round = 0; round < 6; round++) {
      angle -= (cosineIntegral(df - 1, angle) - wanted) / Math.cos(angle) ** (df - 1);
    }
    quantile = Math.sqrt(df) * Math.tan(angle);
    if (Number.isInteger(df)) known.set(df, quantile);
  }
  return quantile;
}
