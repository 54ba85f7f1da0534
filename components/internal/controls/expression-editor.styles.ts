import { css } from 'lit';
import { optionListStyles } from './option-list.styles.ts';

export const expressionEditorStyles = css`
  ${optionListStyles}
  textarea {
    field-sizing: content;
    resize: vertical;
  }
  textarea.field {
    min-height: 44px;
  }
  .crossdeck-expression .link {
    justify-self: end;
  }
  .problem code {
    display: block;
    margin-top: 3px;
    color: var(--_text);
    white-space: pre-wrap;
  }
  mark {
    background: color-mix(in srgb, var(--_error) 22%, transparent);
    color: inherit;
    text-decoration: underline wavy var(--_error);
  }
`;
