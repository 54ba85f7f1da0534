import { css } from 'lit';
import { choiceStyles } from '../controls/choice.ts';

export const styles = css`
  ${choiceStyles}
  .crossdeck-report {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 10px;
    padding: 3px;
    margin: -3px;
    overflow-y: auto;
  }
  .crossdeck-report ol {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    margin: 0;
    padding: 10px 0 0;
    border-top: 1px solid var(--_border);
  }
  .crossdeck-report li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto auto auto;
    align-items: center;
    gap: 3px 0;
    font-weight: 500;
  }
  .crossdeck-report textarea {
    grid-column: 1 / -1;
    font-weight: 400;
    resize: vertical;
  }
  .report-row {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    align-items: center;
    gap: 6px;
  }
`;
