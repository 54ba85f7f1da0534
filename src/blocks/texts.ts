import { text, type TextKey } from '../i18n/text.ts';

/** A text that follows the page's language. */
export const words = (key: TextKey) => () => text(key);

/** The label and the description of a block that comes with the kit. */
export const about = (type: string) => ({
  label: words(`block ${type}` as TextKey),
  description: words(`about ${type}` as TextKey),
});
