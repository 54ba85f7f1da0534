import { css, html } from 'lit';
import { text } from '../../src/i18n/text.ts';
import { attempt, problemsOf } from '../../src/reactive/outcome.ts';
import { parseList, type List } from '../../src/util/attributes.ts';
import { adopt } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';

export interface Input {
  name: string;
  label?: string;
  /** That of an `<input>`. The default is `password` for a name that sounds like a secret, and else `text`. */
  type?: string;
}

const sheet = css`
  form {
    display: flex;
    flex-wrap: wrap;
    grid-column: 1 / -1;
    align-items: end;
    gap: 8px 12px;
    padding: 12px 14px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
  }
  form strong {
    flex: 1 0 100%;
    font-weight: 600;
  }
  label {
    display: grid;
    flex: 0 1 220px;
    gap: 2px;
  }
  form button {
    min-height: 28px;
  }
`;

/** Asks the viewer for a loader's inputs. The answers go to `answer`, and are kept in no attribute and no state. */
export function renderForm(
  root: Node,
  title: string,
  given: List<string | Input> | undefined,
  answer: (inputs: Record<string, string>) => void,
) {
  adopt(root, sheet);
  const listed = attempt(() => parseList(given, 'inputs') ?? []);
  const field = (input: string | Input) => {
    const {
      name,
      label = name,
      type = /pass|secret|token|key/i.test(name) ? 'password' : 'text',
    } = typeof input === 'string' ? { name: input } : input;
    return html`<label
      ><span class="muted">${label}</span><input class="field" name=${name} type=${type} required
    /></label>`;
  };
  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    answer(Object.fromEntries(new FormData(event.target as HTMLFormElement)) as Record<string, string>);
  };
  return html`<form part="form" aria-label=${title} @submit=${submit}>
    <strong>${title}</strong>${renderProblems(problemsOf(listed))}${listed.value?.map(field)}<button class="link">
      ${text('load')}
    </button>
  </form>`;
}
