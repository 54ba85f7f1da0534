// Two invented studies in the shape of ADaM: subjects, adverse events, lab results and doses.
import { csv, dayAfter, random, round } from './tools.js';

const EVENTS = {
  'Gastrointestinal disorders': { Nausea: 8, Diarrhoea: 5, Vomiting: 3, Constipation: 2 },
  'Nervous system disorders': { Headache: 9, Dizziness: 5, Somnolence: 2 },
  'Skin disorders': { Rash: 5, Pruritus: 4 },
  'General disorders': { Fatigue: 6, Pyrexia: 2 },
  'Cardiac disorders': { Palpitations: 2, Bradycardia: 1 },
};
const LABS = { ALT: [24, 0.35], AST: [23, 0.3], BILI: [9, 0.4], CREAT: [80, 0.18] };
const DOSES = { Placebo: 0, 'Low dose': 50, 'High dose': 100 };
const WEEKS = [0, 2, 4, 8, 12, 24];

export function study(id, seed, size, start) {
  const { next, normal, weighted, below } = random(seed);
  const adsl = [];
  const adae = [];
  const adlb = [];
  const adex = [];
  for (let number = 1; number <= size; number++) {
    const subject = { STUDYID: id, USUBJID: `${id}-${String(number).padStart(4, '0')}` };
    const ARM = Object.keys(DOSES)[number % 3];
    const SEX = weighted({ F: 54, M: 46 });
    const dose = DOSES[ARM] / 100;
    const days = next() < 0.12 + 0.14 * dose ? 10 + below(150) : 168;
    const TRTSDT = dayAfter(start, below(420));
    adsl.push({
      ...subject,
      ARM,
      AGE: Math.min(89, Math.max(22, round(normal(60, 12)))),
      SEX,
      REGION: weighted({ Europe: 42, 'North America': 33, Asia: 17, 'South America': 8 }),
      BMI: next() < 0.04 ? null : round(normal(SEX === 'F' ? 26 : 27.5, 4.2), 1),
      SMOKER: next() < 0.06 ? null : String(next() < 0.22),
      TRTSDT,
      TRTEDT: dayAfter(TRTSDT, days),
      EOSSTT: days < 168 ? 'Discontinued' : 'Completed',
    });
    for (let AESEQ = 1; next() < 0.55 + 0.2 * dose; AESEQ++) {
      const AEBODSYS = weighted(
        Object.fromEntries(Object.keys(EVENTS).map((name, index) => [name, 6 - index + (index ? 0 : 6 * dose)])),
      );
      const AEDECOD = weighted(EVENTS[AEBODSYS]);
      const ASTDY = 1 + Math.floor(days * next() ** 1.8);
      const ASTDTM = `${dayAfter(TRTSDT, ASTDY - 1)}T${String(6 + below(17)).padStart(2, '0')}:${below(6)}0:00Z`;
      adae.push({
        ...subject,
        AESEQ,
        AEBODSYS,
        AEDECOD,
        AETERM: AEDECOD.toUpperCase(),
        AESEV: weighted({ Mild: 62, Moderate: 30, Severe: 4 + 8 * dose }),
        ASTDTM,
        ASTDY,
      });
    }
    const liver = normal();
    for (const [PARAMCD, [usual, spread]] of Object.entries(LABS)) {
      const isLiver = PARAMCD !== 'CREAT';
      const BASE = usual * Math.exp(spread * (isLiver ? 0.8 * liver + 0.6 * normal() : normal()));
      for (const week of WEEKS.filter((each) => each * 7 <= days)) {
        const AVAL = week ? BASE * Math.exp(normal(isLiver ? 0.35 * dose * (1 - Math.exp(-week / 5)) : 0, 0.13)) : BASE;
        const result =
          next() < 0.015 && week
            ? { AVAL: null, CHG: null }
            : { AVAL: round(AVAL, 1), CHG: round(round(AVAL, 1) - round(BASE, 1), 1) };
        adlb.push({ ...subject, PARAMCD, AVISIT: week ? `Week ${week}` : 'Baseline', WEEK: week, ...result });
      }
    }
    for (let day = 0; day < days; day += 28) {
      adex.push({
        ...subject,
        EXSEQ: day / 28 + 1,
        ASTDT: dayAfter(TRTSDT, day),
        DOSE: DOSES[ARM] * (day && next() < 0.1 ? 0.5 : 1),
      });
    }
  }
  return { adsl, adae, adlb, adex };
}

const filesOf = (id, tables) => Object.entries(tables).map(([name, rows]) => [`${id}-${name}.csv`, csv(rows)]);

export const trial = () =>
  Object.fromEntries([
    ...filesOf('a', study('A', 101, 480, '2023-01-09')),
    ...filesOf('b', study('B', 202, 210, '2024-03-04')),
  ]);
