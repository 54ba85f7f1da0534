import { PartElement } from '../base/part-element.ts';

/** Some native controls never report the pointer's release, so a press counts as over after this long. */
const MAX_PRESS_MS = 1000;

/** Set during a press in any of these parts, and resolved when it ends. */
let currentPress: Promise<void> | undefined;

function waitForRelease(): Promise<void> {
  return new Promise((resolve) => {
    const controller = new AbortController();
    // The timeout lets the `click` that follows the release be handled first.
    const onRelease = () =>
      setTimeout(() => {
        controller.abort();
        resolve();
      });

    for (const type of ['pointerup', 'pointercancel']) {
      addEventListener(type, onRelease, { signal: controller.signal, capture: true });
    }
    setTimeout(onRelease, MAX_PRESS_MS);
  });
}

function onPointerDown(): void {
  currentPress ??= waitForRelease().then(() => {
    currentPress = undefined;
  });
}

/**
 * A part that does not render while the pointer is down. Pressing a button takes the focus from a text field, which
 * commits its value. Rendering that change could move the button from under the pointer, and the click would be lost.
 */
export class PressSafePart extends PartElement {
  override connectedCallback(): void {
    super.connectedCallback();
    this.addEventListener('pointerdown', onPointerDown);
  }

  protected override scheduleUpdate() {
    return currentPress ? currentPress.then(() => super.scheduleUpdate()) : super.scheduleUpdate();
  }
}
