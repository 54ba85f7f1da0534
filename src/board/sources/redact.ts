// Keeps secrets out of error messages, which are shown on the page.

const MAX_URL_LENGTH = 200;

/** A URL without its credentials, query and fragment, any of which can hold a secret. */
export function redactUrl(url: string): string {
  return url
    .replace(/\/\/[^/@]*@/, '//')
    .replace(/[?#].*/, '')
    .slice(0, MAX_URL_LENGTH);
}

/** Hides each secret in a message: as it is, URL-encoded, and JSON-escaped. */
export function redactSecrets(message: string, secrets: readonly string[]): string {
  let redacted = message;
  for (const secret of secrets.filter(Boolean)) {
    const forms = [secret, encodeURIComponent(secret), JSON.stringify(secret).slice(1, -1)];
    for (const form of forms) redacted = redacted.replaceAll(form, '•••');
  }
  return redacted;
}
