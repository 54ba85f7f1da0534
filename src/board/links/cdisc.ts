// The standard keys and links of clinical trial data (CDISC), for `keys="cdisc"`. ADaM's ADSL and SDTM's DM have a row
// for each subject.
import type { Dataset, Link } from '../dataset.ts';

/** The columns that follow the subject's key in the primary key of each dataset. */
const KEYS_WITHIN_SUBJECT = [
  { datasets: ['ADSL', 'DM'], columns: [] },
  { datasets: ['ADAE'], columns: ['ASTDTM', 'AETERM', 'AESEQ'] },
  { datasets: ['ADEG', 'ADLB', 'ADQS', 'ADRS', 'ADVS'], columns: ['PARAMCD', 'AVISIT'] },
  { datasets: ['ADTTE', 'ADAETTE', 'ADSAFTTE'], columns: ['PARAMCD'] },
  { datasets: ['ADCM'], columns: ['ASTDTM', 'CMSEQ', 'ATC1CD', 'ATC2CD', 'ATC3CD', 'ATC4CD'] },
  { datasets: ['ADEX'], columns: ['PARCAT1', 'PARAMCD', 'AVISITN', 'ASTDTM', 'EXSEQ'] },
  { datasets: ['ADMH'], columns: ['ASTDTM', 'MHSEQ'] },
  { datasets: ['ADDV'], columns: ['ASTDT', 'DVTERM', 'DVSEQ'] },
  { datasets: ['ADSUB', 'ADHY'], columns: ['PARAMCD', 'AVISITN', 'ADTM', 'SRCSEQ'] },
  {
    datasets: ['ADQLQC', 'ADEQ5D5L'],
    columns: ['PARCAT1N', 'PARAMCD', 'BASETYPE', 'AVISITN', 'ATPTN', 'ADTM', 'QSSEQ'],
  },
  { datasets: ['ADCSSRS'], columns: ['PARAMCD', 'BASETYPE', 'AVISITN', 'DTYPE', 'ADTM'] },
];

/** USUBJID is unique across studies, so it is enough where a file has no STUDYID. */
const subjectKey = (...datasets: Dataset[]) =>
  datasets.every((dataset) => dataset.find('STUDYID')) ? ['STUDYID', 'USUBJID'] : ['USUBJID'];

/** The dataset of subjects: ADSL, or else DM. */
function findSubjects(datasets: Dataset[]): Dataset | undefined {
  const named = (wanted: string) => datasets.find(({ name }) => name.toUpperCase() === wanted);
  return named('ADSL') ?? named('DM');
}

/** The standard primary key of a dataset, if it has all those columns. */
export function cdiscKey(dataset: Dataset): string[] | undefined {
  const standard = KEYS_WITHIN_SUBJECT.find(({ datasets }) => datasets.includes(dataset.name.toUpperCase()));
  if (!standard) return undefined;
  const key = [...subjectKey(dataset), ...standard.columns];
  if (!key.every((name) => dataset.find(name))) return undefined;
  return key.map((name) => dataset.column(name).name);
}

/** A link from the subjects to every other dataset that has USUBJID, or is blank and may yet get it. */
export function cdiscLinks(datasets: Dataset[]): Link[] {
  const isLinkable = (dataset: Dataset) => dataset.isBlank || dataset.find('USUBJID');
  const subjects = findSubjects(datasets);
  if (!subjects || !isLinkable(subjects)) return [];
  const children = datasets.filter((dataset) => dataset !== subjects && isLinkable(dataset));
  return children.map((child) => {
    const key = subjects.isBlank || child.isBlank ? [] : subjectKey(subjects, child);
    const on = key.map((name) => [child.column(name).name, subjects.column(name).name] as const);
    return { parent: subjects.name, child: child.name, on };
  });
}

/** Whether a name is that of an ADaM dataset, an SDTM domain or its supplement, which all have subjects as a rule. */
export const isStandardName = (name: string) => /^(AD[A-Z0-9]{2,6}|(SUPP)?[A-Z]{2})$/i.test(name);

/** Says why some datasets get no standard link, and what to do about it. */
export function explainNoLinks(datasets: Dataset[]): string {
  const subjects = findSubjects(datasets);
  let cause = 'no source is called ADSL or DM';
  if (subjects?.find('USUBJID')) cause = `only ${subjects.name} has USUBJID`;
  else if (subjects) cause = `${subjects.name} has no USUBJID`;
  const names = datasets.map(({ name }) => name).join(', ');
  return `keys="cdisc" links nothing, because ${cause}. So a filter on one of ${names} leaves the others as they are. Link them with <data-link>.`;
}
