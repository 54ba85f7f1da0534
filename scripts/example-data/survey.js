import { csv, random, round } from './tools.js';

/** Each country's share of the interviews, and how trusting its answers are made. */
const COUNTRIES = {
  US: [5, -0.3],
  CA: [2, 0.3],
  MX: [3, -0.4],
  BR: [4, -0.5],
  AR: [2, -0.6],
  GB: [3, 0],
  FR: [3, -0.2],
  DE: [4, 0.2],
  ES: [2, -0.1],
  SE: [2, 0.7],
  PL: [2, -0.2],
  NG: [3, -0.4],
  ZA: [2, -0.3],
  EG: [2, 0],
  IN: [6, 0.4],
  JP: [3, 0.1],
  ID: [3, 0.3],
  AU: [2, 0.3],
};
const TRUST = { trust_science: 0.8, trust_courts: 0.2, trust_police: 0.3, trust_press: -0.4, trust_parliament: -0.6 };

/** Generated answers, in three waves. Young people are too few among them, which the weight makes up for. */
export function survey() {
  const { normal, weighted, below } = random(2024);
  const shares = Object.fromEntries(Object.entries(COUNTRIES).map(([code, [share]]) => [code, share]));
  const rows = Array.from({ length: 9000 }, (_, index) => {
    const wave = 2020 + 2 * (index % 3);
    const country = weighted(shares);
    const age = Math.min(89, 18 + Math.abs(Math.round(normal(32, 17))));
    const education = weighted({ Basic: 2 + age / 40, Secondary: 5, University: 4 - age / 40 });
    const leaning = normal(COUNTRIES[country][1] + (education === 'University') * 0.3 - (wave - 2020) * 0.06, 0.6);
    const answers = Object.entries(TRUST).map(([name, level]) => [
      name,
      below(30) ? Math.max(1, Math.min(5, Math.round(normal(3 + level + leaning, 0.8)))) : null,
    ]);
    const satisfaction = Math.max(0, Math.min(10, Math.round(normal(6.4 + leaning + ((age - 48) / 30) ** 2 / 2, 1.6))));
    return {
      id: index + 1,
      wave,
      country,
      age,
      gender: weighted({ Woman: 51, Man: 47, Other: 2 }),
      education,
      satisfaction,
      ...Object.fromEntries(answers),
      weight: round(1.5 - age / 100 + normal(0, 0.08), 3),
    };
  });
  return { 'answers.csv': csv(rows) };
}
