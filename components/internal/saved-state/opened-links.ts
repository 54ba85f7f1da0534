import { haveSameContent, type Entries } from './entries.ts';

/**
 * The links that were opened since the viewer's last own change, and the state that they hide. To move among these, by
 * undo or by the browser's Back button, changes nothing that is stored.
 */
export class OpenedLinks {
  /** The viewer's own state from before the links. */
  own: Entries = new Map();
  #links: Entries[] = [];

  add(link: Entries): void {
    if (!this.includes(link)) this.#links.push(link);
  }

  /** A link that equals the viewer's own state hides nothing, and does not count. */
  includes(entries: Entries): boolean {
    return this.#links.some((link) => haveSameContent(link, entries)) && !this.isOwn(entries);
  }

  isOwn(entries: Entries): boolean {
    return haveSameContent(this.own, entries);
  }

  clear(): void {
    this.#links = [];
  }
}
