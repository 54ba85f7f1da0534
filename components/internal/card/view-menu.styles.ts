import { css } from 'lit';

export const menuStyles = css`
  .popup:has(> .crossdeck-menu) {
    width: 232px;
  }
  .crossdeck-menu {
    display: grid;
  }
  .crossdeck-menu button {
    gap: 8px;
    min-height: 28px;
  }
  .dimensions {
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 4px 6px;
  }
`;
