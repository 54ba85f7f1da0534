const MASK = '•••';

/** Hides secrets in a text: as they are, and as they would appear in a string literal or a URL. */
export function maskSecrets(text: string, secrets: readonly string[]): string {
  let masked = text;
  for (const secret of secrets) {
    const inDoubleQuotes = JSON.stringify(secret).slice(1, -1);
    const inSingleQuotes = secret.replace(/['\\]/g, '\\$&');
    for (const form of [inDoubleQuotes, inSingleQuotes, encodeURIComponent(secret), secret]) {
      masked = masked.replaceAll(form, MASK);
    }
  }
  return masked;
}
