import { SharedFailure } from '../util/retry.ts';

/** A temporary failure of a database. The caller keeps its last result, and runs the plan again when `retry` resolves. */
export class Outage extends SharedFailure {
  constructor(
    message: string,
    readonly retry: Promise<void>,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
