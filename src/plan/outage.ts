/** An engine cannot answer for now. Whoever asked keeps what it has, and asks again when `retry` resolves. */
export class Outage extends Error {
  constructor(
    message: string,
    readonly retry: Promise<void>,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
