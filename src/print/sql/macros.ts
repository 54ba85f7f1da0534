import { weightedQuantileQuery } from './standard.ts';

/**
 * The DuckDB macros that an exported script may need, by name. A script includes only those that it calls, in this
 * order. All of this text, with its comments, is output.
 */
export const MACROS = {
  weighted_quantile: `
-- R's type 7, where whole weights repeat their rows. With other weights, the value at which that share is reached.
CREATE OR REPLACE TEMP MACRO weighted_quantile(xs, ws, p) AS ${weightedQuantileQuery('(SELECT unnest(xs) AS x, unnest(ws) AS w)', 'p')};`,
  t_area: `
-- With t = sqrt(df) * tan(angle), Student's density is proportional to cos(angle) ^ (df - 1). This is its integral.
CREATE OR REPLACE TEMP MACRO t_area(df, angle) AS
  angle / 12000 * list_sum([CASE WHEN i % 4000 = 0 THEN 1 ELSE 2 + 2 * (i % 2) END * pow(cos(angle * i / 4000), df - 1) FOR i IN range(4001)]);`,
  t_quantile: `
-- The 97.5% quantile of Student's t, by Newton's method or, for many degrees of freedom, by its series.
CREATE OR REPLACE TEMP MACRO t_quantile(df) AS CASE
  WHEN df > 10000 THEN 1.959963984540054 + 2.372271230298562 / df + 2.822498615739611 / df / df
  WHEN df >= 1 THEN sqrt(df) * tan(list_reduce(
    [atan(1.96 / sqrt(df)) FOR round IN range(10)],
    lambda angle, unused: angle - (t_area(df, angle) - 0.475 * sqrt(pi()) * exp(lgamma(df / 2) - lgamma(df / 2 + 0.5))) / pow(cos(angle), df - 1)
  ))
END;`,
};
