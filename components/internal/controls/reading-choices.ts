import { text } from '../../../src/i18n/text.ts';

type Choice = [value: string, label: string];
type Setting = [name: 'sheet' | 'dateFormat' | 'decimal', choices: Choice[]];

const DATE_FORMATS: Choice[] = [
  ['dmy', '31/12/2024'],
  ['mdy', '12/31/2024'],
  ['ymd', '24/12/31'],
];

const DECIMAL_MARKS: Choice[] = [
  ['.', '1,234.5'],
  [',', '1.234,5'],
];

/** The settings by which a viewer can correct how a file is read. An empty value lets the reader decide. */
export function readingChoices(sheets: readonly string[]): Setting[] {
  const automatic: Choice = ['', text('automatic')];
  const settings: Setting[] = [];
  if (sheets.length > 1) settings.push(['sheet', [automatic, ...sheets.map((name): Choice => [name, name])]]);
  settings.push(['dateFormat', [automatic, ...DATE_FORMATS]]);
  settings.push(['decimal', [automatic, ...DECIMAL_MARKS]]);
  return settings;
}
