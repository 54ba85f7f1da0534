import { text, type TextKey } from '../i18n/text.ts';

/** A text that is looked up when it is shown, and so follows the page's language. */
export const words = (key: TextKey) => () => text(key);

/** The label and the description of a built-in block. */
export const about = (type: string) => ({
  label: words(`block ${type}` as TextKey),
  description: words(`about ${type}` as TextKey),
});
