import { moreTexts } from './text.ts';

export const text = moreTexts({
  pages: ['Pages', 'Seiten'],
  openMenu: ['Menu', 'Menü'],
  breadcrumbs: ['You are here', 'Sie sind hier'],
  previous: ['Previous', 'Zurück'],
  next: ['Next', 'Weiter'],
  toTop: ['Back to top', 'Nach oben'],
  toContent: ['Skip to the content', 'Zum Inhalt springen'],
  partOf: ['{number} of {count}', '{number} von {count}'],
  parts: ['Parts of this page', 'Teile dieser Seite'],
  byAuthor: ['By {author}', 'Von {author}'],
  noPage: ['There is no page "{name}", so this is the first one.', 'Es gibt keine Seite „{name}“. Dies ist die erste.'],
  calloutNote: ['Note', 'Hinweis'],
  calloutTip: ['Tip', 'Tipp'],
  calloutWarning: ['Warning', 'Warnung'],
  calloutCaution: ['Caution', 'Vorsicht'],
  calloutImportant: ['Important', 'Wichtig'],
  close: ['Close', 'Schließen'],
});
