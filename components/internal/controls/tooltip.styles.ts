import { css } from 'lit';

export const tooltipStyles = css`
  .tooltip:popover-open {
    inset: 0 auto auto 0;
    display: grid;
    grid-template-columns: auto auto;
    gap: 1px 14px;
    width: max-content;
    max-width: min(320px, 100vw - 8px);
    padding: 7px 10px;
    font-size: 0.94em;
    overflow-wrap: anywhere;
    pointer-events: none;
  }
  .tooltip bdi {
    font-weight: 500;
    text-align: end;
  }
  .tip-label {
    display: flex;
    grid-column: 1 / -1;
    align-items: baseline;
    gap: 6px;
    font-weight: 600;
  }
`;
