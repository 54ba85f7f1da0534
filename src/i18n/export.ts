import { moreTexts } from './text.ts';

export const text = moreTexts({
  showCode: ['Show code', 'Code anzeigen'],
  code: ['Code', 'Code'],
  codeLanguage: ['Language', 'Sprache'],
  copy: ['Copy', 'Kopieren'],
  copied: ['Copied', 'Kopiert'],
  notCopied: [
    'The code is selected. Copy it with the keyboard.',
    'Der Code ist markiert. Kopieren Sie ihn mit der Tastatur.',
  ],
  downloadScript: ['Download script', 'Skript herunterladen'],
  downloadBundle: ['Download bundle', 'Paket herunterladen'],
  close: ['Close', 'Schließen'],
  report: ['Report', 'Bericht'],
  addToReport: ['Add to report', 'Zum Bericht hinzufügen'],
  added: ['Added', 'Hinzugefügt'],
  note: ['Note', 'Notiz'],
  noteOn: ['Note on {name}', 'Notiz zu {name}'],
  reportEmpty: [
    'Nothing yet. Choose "Add to report" in the menu of a view.',
    'Noch nichts. Wählen Sie im Menü einer Ansicht „Zum Bericht hinzufügen“.',
  ],
  reportLasts: [
    'The report lasts as long as this page is open.',
    'Der Bericht besteht, solange diese Seite geöffnet ist.',
  ],
  downloadReport: ['Download report', 'Bericht herunterladen'],
  noFilters: ['No filter or selection applies.', 'Es gilt kein Filter und keine Auswahl.'],
  lifted: ['also narrows its parents', 'schränkt auch übergeordnete Tabellen ein'],
});
