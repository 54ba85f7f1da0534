import { text, type TextKey } from '../i18n/text.ts';

/** A text that is looked up when it is shown, and so follows the page's language. */
export const lazyText = (key: TextKey) => () => text(key);

/** The label and the description of a built-in block. */
export const blockTexts = (type: string) => ({
  label: lazyText(`block ${type}` as TextKey),
  description: lazyText(`about ${type}` as TextKey),
});
