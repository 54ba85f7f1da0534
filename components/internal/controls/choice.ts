import { css, html } from 'lit';
import { live } from 'lit/directives/live.js';

export const choiceStyles = css`
  .choice-form {
    display: contents;
  }
  .choice {
    display: inline-flex;
    flex-wrap: wrap;
    padding: 2px;
    border-radius: 7px;
    background: var(--_subtle);
  }
  .choice label {
    position: relative;
    padding: 3px 11px;
    border-radius: 5px;
    color: var(--_muted);
    font-weight: 500;
    cursor: pointer;
  }
  .choice input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: inherit;
  }
  .choice label:has(:checked) {
    background: var(--_surface);
    box-shadow: 0 0 0 1px var(--_border);
    color: var(--_text);
  }
  .choice label:has(:focus-visible) {
    outline: 2px solid var(--_accent);
  }
`;

/**
 * Radio buttons that look like one switch with several positions. It needs `choiceStyles`.
 * @param options a label for each value
 */
export function renderChoice<T extends string>(
  label: string,
  options: Readonly<Record<T, string>>,
  chosen: T,
  choose: (value: T) => void,
) {
  const values = Object.keys(options) as T[];
  const buttons = values.map((value) => {
    const isChosen = live(value === chosen);
    const onChange = () => choose(value);
    return html`<label
      ><input type="radio" name="choice" .checked=${isChosen} @change=${onChange} />${options[value]}</label
    >`;
  });
  // Radio buttons are grouped by name within their form, so the form keeps these apart from those of other switches.
  return html`<form class="choice-form">
    <div class="choice" role="radiogroup" aria-label=${label}>${buttons}</div>
  </form>`;
}
