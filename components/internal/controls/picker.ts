import { html } from 'lit';
import { property } from 'lit/decorators.js';
import { text } from '../../../src/i18n/text.ts';
import { icon } from '../base/icons.ts';
import { part, PartElement } from '../base/part-element.ts';
import { OptionList, type Option } from './option-list.ts';
import { pickerStyles } from './picker.styles.ts';
import { Popup } from './popup.ts';

/** An entry of a picker. Entries are told apart by their `name`. */
export interface PickerOption extends Option {
  value: unknown;
}

/** A button that opens a searchable list, from which to choose one value or several. */
export class Picker extends PartElement {
  static override kind = 'crossdeck-picker';
  static override sheet = pickerStyles;

  @property({ attribute: false }) choices: readonly PickerOption[] = [];
  @property({ attribute: false }) chosen: readonly PickerOption[] = [];
  /** Receives the chosen value, an array of them with `multiple`, or `undefined` when the viewer clears the choice. */
  @property({ attribute: false }) onChange!: (value: unknown) => void;
  @property({ attribute: false }) options!: {
    label: string;
    placeholder?: string;
    multiple?: boolean;
    optional?: boolean;
  };
  @property({ type: Boolean }) invalid = false;

  readonly #popup = new Popup(this);

  protected override render() {
    const { label, placeholder, optional } = this.options;
    const chosenNames = this.chosen.map(({ name }) => name).join(', ');
    const caption = chosenNames || (placeholder ?? text(optional ? 'none' : 'choose'));
    return html`<button
        class="field ${this.invalid ? 'invalid' : ''}"
        type="button"
        aria-label="${label}: ${caption}"
        aria-haspopup="dialog"
        aria-expanded=${this.#popup.key !== undefined}
        title=${chosenNames}
        @click=${(event: Event) => this.#popup.toggle('list', event)}
      >
        <span class="clip ${chosenNames ? '' : 'muted'}">${caption}</span>${icon('down')}
      </button>
      ${this.#popup.render(label, () => this.#renderList())}`;
  }

  #renderList() {
    const { chosen, choices: offers, options } = this;
    // A chosen value stays listed when it is no longer offered, so that the viewer can see it and take it out.
    const unlisted = chosen.filter((offer) => !offers.includes(offer));
    const list = part(OptionList, {
      options: unlisted.length ? [...unlisted, ...offers] : offers,
      selected: chosen.map(({ name }) => name),
      multiple: !!options.multiple,
      label: options.label,
      choose: (offer) =>
        this.options.multiple ? this.#toggle(offer as PickerOption) : this.#chooseOne(offer as PickerOption),
    });
    return html`${list}${this.#renderClearButton()}`;
  }

  #renderClearButton() {
    const { optional, multiple, placeholder } = this.options;
    const canBeEmpty = optional || multiple;
    if (!canBeEmpty || !this.chosen.length) return '';
    return html`<button class="link" type="button" @click=${() => this.#clear()}>
      ${placeholder ?? text('none')}
    </button>`;
  }

  #toggle(offer: PickerOption): void {
    const otherValues = this.chosen.filter(({ name }) => name !== offer.name).map(({ value }) => value);
    const wasChosen = otherValues.length < this.chosen.length;
    this.onChange(wasChosen ? otherValues : [...otherValues, offer.value]);
  }

  #chooseOne(offer: PickerOption): void {
    this.#popup.close();
    if (this.chosen[0]?.name !== offer.name) this.onChange(offer.value);
  }

  #clear(): void {
    this.#popup.close();
    this.onChange(undefined);
  }
}
