import { css } from 'lit';

export const legendStyles = css`
  .legend {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    /* This cuts through a line, which shows that there is more to scroll to. */
    max-height: 158px;
    margin-inline: -5px;
    overflow-y: auto;
    font-size: 0.9em;
    scrollbar-width: thin;
  }
  .entry {
    display: inline-flex;
    align-items: center;
    gap: 5px;
    max-width: 100%;
    min-height: 24px;
    padding: 0 5px;
    outline-offset: -2px;
  }
  .swatch {
    flex: none;
    width: 9px;
    height: 9px;
    border-radius: 2px;
    forced-color-adjust: none;
  }
  .ramp {
    width: 96px;
    height: 8px;
    border-radius: 2px;
    forced-color-adjust: none;
  }
  .ramp:dir(rtl) {
    scale: -1 1;
  }
  .bubble {
    aspect-ratio: 1;
    border: 1px solid var(--_muted);
    border-radius: 50%;
  }
  @media print {
    .legend {
      max-height: none;
    }
  }
`;
