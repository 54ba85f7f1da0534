import { css } from 'lit';
import { choiceStyles } from '../controls/choice.ts';
import { highlightStyles } from './syntax-highlight.ts';

export const styles = css`
  ${highlightStyles} ${choiceStyles}
  .crossdeck-code {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    gap: 8px;
    min-height: 0;
  }
  .code-tools {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 2px;
  }
  .code-tools .choice {
    margin-inline-end: auto;
  }
  .crossdeck-code :is(pre, .skeleton) {
    flex: 1 1 var(--_code, 560px);
    min-height: 80px;
  }
`;
