import { css, html } from 'lit';
import { property } from 'lit/decorators.js';
import { text } from '../../../src/i18n/text.ts';
import { icon } from '../base/icons.ts';
import { part, PartElement } from '../base/part-element.ts';
import { OptionList, type Option } from './option-list.ts';
import { Popup } from './popup.ts';

export interface Offer extends Option {
  value: unknown;
}

/** A button that opens a searchable list, for one value or several. A value that is no longer offered stays listed. */
export class Picker extends PartElement {
  static override kind = 'crossdeck-picker';
  static override sheet = css`
    .crossdeck-picker {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
    }
    button.field {
      display: flex;
      justify-content: space-between;
      padding: 3px 6px 3px 8px;
      border: 1px solid var(--_border);
      border-radius: 6px;
      background: var(--_surface);
    }
    button.field > .icon {
      color: var(--_muted);
    }
    button.field.invalid {
      border-color: var(--_error);
    }
    .crossdeck-picker .link {
      align-self: start;
    }
  `;

  @property({ attribute: false }) offers: readonly Offer[] = [];
  @property({ attribute: false }) chosen: readonly Offer[] = [];
  @property({ attribute: false }) set!: (value: unknown) => void;
  @property({ attribute: false }) options!: {
    label: string;
    placeholder?: string;
    multiple?: boolean;
    optional?: boolean;
  };
  @property({ type: Boolean }) invalid = false;

  readonly #popup = new Popup(this);

  #choose(offer: Offer): void {
    const values = this.chosen.filter((each) => each.name !== offer.name).map(({ value }) => value);
    if (this.options.multiple) return this.set(values.length < this.chosen.length ? values : [...values, offer.value]);
    this.#popup.close();
    if (this.chosen[0]?.name !== offer.name) this.set(offer.value);
  }

  #list() {
    const { chosen, offers, options } = this;
    const strays = chosen.filter((offer) => !offers.includes(offer));
    const clear = () => (this.#popup.close(), this.set(undefined));
    return html`${part(OptionList, {
      options: strays.length ? [...strays, ...offers] : offers,
      selected: chosen.map(({ name }) => name),
      multiple: !!options.multiple,
      label: options.label,
      choose: (offer) => this.#choose(offer as Offer),
    })}${chosen.length && (options.optional || options.multiple) ? html`<button class="link" type="button" @click=${clear}>${options.placeholder ?? text('none')}</button>` : ''}`;
  }

  protected override render() {
    const { label, placeholder, optional } = this.options;
    const shown = this.chosen.map(({ name }) => name).join(', ');
    const words = shown || (placeholder ?? text(optional ? 'none' : 'choose'));
    return html`<button
        class="field ${this.invalid ? 'invalid' : ''}"
        type="button"
        aria-label="${label}: ${words}"
        aria-haspopup="dialog"
        aria-expanded=${this.#popup.key !== undefined}
        title=${shown}
        @click=${(event: Event) => this.#popup.toggle('list', event)}
      >
        <span class="clip ${shown ? '' : 'muted'}">${words}</span>${icon('down')}
      </button>
      ${this.#popup.render(label, () => this.#list())}`;
  }
}
