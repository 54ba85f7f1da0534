import { css } from 'lit';

export const dialogStyles = css`
  dialog {
    display: flex;
    flex-direction: column;
    gap: 10px;
    width: min(var(--_width), 100vw - 16px);
    max-width: none;
    max-height: min(760px, 100dvh - 32px);
    padding: 12px 16px 16px;
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) * 1.5);
    background: var(--_surface);
    color: var(--_text);
    box-shadow: 0 18px 60px rgb(10 20 40 / 0.3);
  }
  dialog::backdrop {
    background: rgb(10 16 28 / 0.45);
  }
  .dialog-head {
    display: flex;
    justify-content: space-between;
    align-items: center;
    gap: 8px;
    font-size: 1.12em;
    font-weight: 600;
  }
`;
