import { text } from '../../../src/i18n/text.ts';

type Setting = [name: 'sheet' | 'dateFormat' | 'decimal', options: [value: string, label: string][]];

/** What the viewer can say about how a file is read. The empty value leaves it to the reader. */
export function readingChoices(sheets: readonly string[]): Setting[] {
  const settings: Setting[] = [
    ['sheet', sheets.map((name) => [name, name])],
    [
      'dateFormat',
      [
        ['dmy', '31/12/2024'],
        ['mdy', '12/31/2024'],
        ['ymd', '24/12/31'],
      ],
    ],
    [
      'decimal',
      [
        ['.', '1,234.5'],
        [',', '1.234,5'],
      ],
    ],
  ];
  return settings.flatMap(([name, options]): Setting[] =>
    options.length > 1 ? [[name, [['', text('automatic')], ...options]]] : [],
  );
}
