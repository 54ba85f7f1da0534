import { css } from 'lit';
import { controls, theme } from '../styles/theme.ts';

const bar = css`
  :host {
    display: block;
    min-width: 0;
  }
  .bar {
    display: flex;
    align-items: flex-start;
    gap: 4px;
    border-radius: 5px;
  }
  .bar > button {
    flex: none;
    margin-top: 3px;
    font-size: 0.92em;
    white-space: nowrap;
  }
  .fold {
    gap: 2px;
    color: var(--_muted);
  }
  .lead {
    display: flex;
    flex: none;
    align-items: center;
    gap: 7px;
    height: 30px;
    color: var(--_muted);
    font-size: 0.92em;
  }
  .scroller {
    min-width: 0;
    overflow-x: auto;
    scrollbar-width: none;
    scroll-padding-inline: 24px;
  }
  /* The padding leaves room for the focus ring. */
  .chips {
    display: flex;
    gap: 6px;
    width: max-content;
    padding: 3px;
  }
  .overflows:not(.unfolded) .scroller {
    mask-image: linear-gradient(to right, #000 calc(100% - 20px), transparent);
  }
  .overflows:not(.unfolded) .scroller:dir(rtl) {
    mask-image: linear-gradient(to left, #000 calc(100% - 20px), transparent);
  }
  .overflows:not(.unfolded) .chips {
    padding-inline-end: 20px;
  }
  .bar .chip {
    height: 24px;
    box-shadow: inset 0 0 0 1px color-mix(in srgb, var(--_accent) 22%, transparent);
  }
  /* A filter that the viewer cannot clear. */
  .bar span.chip {
    display: inline-flex;
    align-items: center;
    gap: 5px;
    max-width: 100%;
    padding: 2px 8px 2px 9px;
    border-radius: 12px;
    box-shadow: inset 0 0 0 1px var(--_border);
    background: var(--_surface);
    color: var(--_muted);
    font-size: 0.92em;
    font-weight: 500;
  }
  span.chip .icon {
    width: 12px;
    height: 12px;
  }
  .unfolded .chips {
    flex-wrap: wrap;
    width: auto;
  }
  .unfolded .chips .chip {
    height: auto;
    min-height: 24px;
  }
  .unfolded .clip {
    white-space: normal;
    overflow-wrap: anywhere;
  }
  @media print {
    .idle,
    .bar > button,
    button.chip .icon {
      display: none;
    }
    .chips {
      flex-wrap: wrap;
      width: auto;
    }
    .bar.overflows:not(.unfolded) .scroller {
      mask-image: none;
    }
  }
`;

export const styles = [theme, controls, bar];
