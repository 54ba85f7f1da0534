import { css } from 'lit';

export const pickerStyles = css`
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
