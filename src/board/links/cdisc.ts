import type { Dataset, Link } from '../dataset.ts';

/** The primary key of each ADaM dataset, after STUDYID and USUBJID. */
const FURTHER_KEYS: [datasets: string, columns: string][] = [
  ['ADSL', ''],
  ['ADAE', 'ASTDTM AETERM AESEQ'],
  ['ADEG ADLB ADQS ADRS ADVS', 'PARAMCD AVISIT'],
  ['ADTTE ADAETTE ADSAFTTE', 'PARAMCD'],
  ['ADCM', 'ASTDTM CMSEQ ATC1CD ATC2CD ATC3CD ATC4CD'],
  ['ADEX', 'PARCAT1 PARAMCD AVISITN ASTDTM EXSEQ'],
  ['ADMH', 'ASTDTM MHSEQ'],
  ['ADDV', 'ASTDT DVTERM DVSEQ'],
  ['ADSUB ADHY', 'PARAMCD AVISITN ADTM SRCSEQ'],
  ['ADQLQC ADEQ5D5L', 'PARCAT1N PARAMCD BASETYPE AVISITN ATPTN ADTM QSSEQ'],
  ['ADCSSRS', 'PARAMCD BASETYPE AVISITN DTYPE ADTM'],
];

/** USUBJID is unique across studies, so a file without STUDYID still has its subject. */
const subjectKey = (...datasets: Dataset[]) =>
  datasets.every((dataset) => dataset.find('STUDYID')) ? ['STUDYID', 'USUBJID'] : ['USUBJID'];

/** The standard primary key of a dataset, if it has all those columns. */
export function cdiscKey(dataset: Dataset): string[] | undefined {
  const further = FURTHER_KEYS.find(([names]) => names.split(' ').includes(dataset.name.toUpperCase()))?.[1];
  if (further === undefined) return undefined;
  const wanted = [...subjectKey(dataset), ...further.split(' ').filter(Boolean)];
  return wanted.every((name) => dataset.find(name)) ? wanted.map((name) => dataset.column(name).name) : undefined;
}

/** A link from ADSL to every other dataset that names its subjects. */
export function cdiscLinks(datasets: Dataset[]): Link[] {
  const [subjects, ...others] = [
    datasets.find(({ name }) => name.toUpperCase() === 'ADSL'),
    ...datasets.filter(({ name }) => name.toUpperCase() !== 'ADSL'),
  ];
  if (!subjects?.find('USUBJID')) return [];
  return others
    .filter((child) => child.find('USUBJID'))
    .map((child) => ({
      parent: subjects.name,
      child: child.name,
      on: subjectKey(subjects, child).map((name) => [child.column(name).name, subjects.column(name).name]),
    }));
}
