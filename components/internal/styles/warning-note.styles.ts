import { css } from 'lit';

/** A warning that takes one line until it is unfolded. It needs only `theme`, so that a container can show one too. */
export const warningNote = css`
  .warning-note summary {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    gap: 6px;
    margin-block: -2px -4px;
    padding-block: 4px;
    border-radius: 5px;
    color: var(--_muted);
    font: calc(var(--cd-font-size, 13px) * 0.92) / 1.4 var(--_font);
    cursor: pointer;
  }
  .warning-note + .warning-note {
    margin-top: 2px;
  }
  .warning-note summary:hover {
    color: var(--_text);
  }
  /* The text claims no width, so it never widens its box. */
  .warning-note span {
    contain: inline-size;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .warning-note .icon {
    width: 14px;
    height: 14px;
    margin-top: 1px;
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .warning-note .icon:first-child {
    color: var(--_warning);
  }
  .warning-note[open] span {
    white-space: normal;
    overflow-wrap: anywhere;
  }
  .warning-note[open] .icon:last-child {
    rotate: 180deg;
  }
  @media print {
    .warning-note span {
      white-space: normal;
    }
    .warning-note .icon:last-child {
      display: none;
    }
  }
`;

/** A card's warnings lie across its bottom border, and unfold over what is below. So they take no room. */
export const edgeNotes = css`
  @media screen {
    .edge-notes {
      position: absolute;
      inset: calc(100% - 8px) 8px auto;
      z-index: 1;
      display: flex;
      align-items: flex-start;
      gap: 4px;
      pointer-events: none;
    }
    .edge-notes:has([open]) {
      z-index: 2;
      flex-wrap: wrap;
    }
    :host(:fullscreen) .edge-notes {
      position: static;
    }
    .edge-notes .warning-note {
      flex: 1 1 0;
      min-width: 0;
      max-width: max-content;
      margin: 0;
      border: 1px solid color-mix(in srgb, var(--_warning) 45%, var(--_surface));
      border-radius: 9px;
      background: var(--_surface);
      pointer-events: auto;
    }
    .edge-notes .warning-note[open] {
      flex-basis: 100%;
      box-shadow: 0 4px 14px rgb(10 20 40 / 0.18);
    }
    /* The summary reaches beyond the pill, to be large enough to tap. */
    .edge-notes summary {
      margin-block: -4px;
      padding-inline: 6px;
      line-height: 16px;
    }
    .edge-notes [open] summary {
      margin-block: 0;
      color: var(--_text);
    }
    .edge-notes span {
      contain: none;
    }
  }
  @media print {
    .edge-notes {
      padding: 4px 8px;
    }
  }
`;
