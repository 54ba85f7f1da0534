import { css } from 'lit';

/** In pixels. The virtualizer needs every row to have this height. */
export const ROW_HEIGHT = 28;

export const optionListStyles = css`
  .crossdeck-option-list {
    display: flex;
    flex-direction: column;
    gap: 4px;
    min-height: 0;
  }
  .options {
    /* Half a row shows that there is more to scroll to. */
    max-height: ${ROW_HEIGHT * 10.5}px;
    overflow-y: auto;
    overflow-anchor: none;
    scrollbar-width: thin;
  }
  .option {
    display: flex;
    align-items: center;
    gap: 7px;
    height: ${ROW_HEIGHT}px;
    padding-inline: 7px;
    border-radius: 5px;
    cursor: pointer;
  }
  .option:hover {
    background: var(--_subtle);
  }
  .option.active {
    background: var(--_tint);
    outline: 1px solid transparent;
    outline-offset: -1px;
  }
  .option .name {
    flex: 0 1 auto;
    font-weight: 500;
  }
  .option .label {
    flex: 1 1 0;
  }
  .option .badge {
    order: -1;
  }
  .option > .icon:last-child {
    color: var(--_accent);
  }
`;
