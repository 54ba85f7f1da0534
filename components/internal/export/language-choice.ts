import type { Language } from '../../../src/export/export.ts';
import { text } from '../../../src/i18n/text.ts';
import { renderChoice } from '../controls/choice.ts';

const LANGUAGE_LABELS = { r: 'R', sql: 'SQL', js: 'JavaScript' };

let lastChosen: Language = 'r';

/** The language for scripts that the viewer last chose, anywhere on the page. */
export const preferredLanguage = () => lastChosen;

/** Renders the choice of a script's language. What the viewer chooses becomes the preferred language. */
export function renderLanguageChoice(current: Language, onChoose: (language: Language) => void) {
  return renderChoice(text('codeLanguage'), LANGUAGE_LABELS, current, (language: Language) => {
    lastChosen = language;
    onChoose(language);
  });
}
