// An invented study with what timelines must cope with: open ends, dose changes and untreated subjects.
import { csv, dayAfter, random } from './tools.js';
import { study } from './trial.js';

export function timelines() {
  const { adsl, adae, adlb, adex } = study('T', 303, 600, '2024-01-08');
  const { next, below } = random(9090);
  const byId = new Map(adsl.map((subject) => [subject.USUBJID, subject]));
  const untreated = new Set(adsl.filter((_, at) => at % 67 === 8).map(({ USUBJID }) => USUBJID));
  const treated = (rows) => rows.filter(({ USUBJID }) => !untreated.has(USUBJID));
  const events = treated(adae).map(({ USUBJID, AEBODSYS, AEDECOD, AESEV, ASTDTM }) => ({
    USUBJID,
    AEBODSYS,
    AEDECOD,
    AESEV,
    AESER: AESEV === 'Severe' && next() < 0.6 ? 'Yes' : 'No',
    AEREL: next() < 0.4 ? 'Related' : 'Not related',
    ASTDT: next() < 0.02 ? null : ASTDTM.slice(0, 10),
    AENDT: next() < 0.08 ? null : dayAfter(ASTDTM.slice(0, 10), below(4) + below(18)),
  }));
  const doses = treated(adex).map(({ USUBJID, ASTDT, DOSE }) => {
    const { TRTEDT, ARM } = byId.get(USUBJID);
    const [AENDT] = [dayAfter(ASTDT, 27), TRTEDT].sort();
    return { USUBJID, EXTRT: ARM === 'Placebo' ? 'Placebo' : 'Study drug', ASTDT, AENDT, DOSE, UNIT: 'mg' };
  });
  const labs = treated(adlb)
    .filter(({ PARAMCD }) => PARAMCD === 'ALT')
    .map(({ USUBJID, AVISIT, WEEK, AVAL }) => ({
      USUBJID,
      AVISIT,
      ADT: dayAfter(byId.get(USUBJID).TRTSDT, WEEK * 7),
      ALT: AVAL,
    }));
  const subjects = adsl.map((subject, at) =>
    untreated.has(subject.USUBJID)
      ? { ...subject, TRTSDT: null, TRTEDT: null, EOSSTT: 'Not treated' }
      : at % 23 === 4
        ? { ...subject, TRTEDT: null, EOSSTT: 'Ongoing' }
        : subject,
  );
  return { 't-adsl.csv': csv(subjects), 't-adae.csv': csv(events), 't-adex.csv': csv(doses), 't-adlb.csv': csv(labs) };
}
