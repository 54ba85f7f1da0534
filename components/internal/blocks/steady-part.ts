import { PartElement } from '../base/part-element.ts';

/** Some controls never tell of the release, so a press counts as over after this many milliseconds. */
const LONGEST = 1000;
let press: Promise<void> | undefined;

function onPress(): void {
  const over = new AbortController();
  press ??= new Promise<void>((resolve) => {
    const end = () => setTimeout(() => (over.abort(), resolve()));
    for (const name of ['pointerup', 'pointercancel']) {
      addEventListener(name, end, { signal: over.signal, capture: true });
    }
    setTimeout(end, LONGEST);
  }).then(() => (press = undefined));
}

/**
 * A piece that is not redrawn while a button is pressed. A press takes the focus from a field, whose text is then
 * applied, and what that changes would move the button away before the click.
 */
export class SteadyPart extends PartElement {
  override connectedCallback(): void {
    super.connectedCallback();
    this.addEventListener('pointerdown', onPress);
  }

  protected override scheduleUpdate() {
    return press ? press.then(() => super.scheduleUpdate()) : super.scheduleUpdate();
  }
}
