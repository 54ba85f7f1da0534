import { html } from 'lit';
import { text } from '../../src/i18n/text.ts';
import { attempt, problemsOf } from '../../src/reactive/outcome.ts';
import { parseList, type List } from '../../src/util/attributes.ts';
import { renderProblems } from '../internal/base/problems.ts';

/** A value that the viewer enters before a loader runs. */
export interface Input {
  name: string;
  label?: string;
  /** The `type` of the `<input>`. The default is `password` if the name suggests a secret, and otherwise `text`. */
  type?: string;
}

const SECRET_NAME = /pass|secret|token|key/i;

function renderInput(nameOrInput: string | Input) {
  const input: Input = typeof nameOrInput === 'string' ? { name: nameOrInput } : nameOrInput;
  const defaultType = SECRET_NAME.test(input.name) ? 'password' : 'text';
  const { name, label = name, type = defaultType } = input;
  return html`<label
    ><span class="muted">${label}</span><input class="field" name=${name} type=${type} required
  /></label>`;
}

/** A form for a loader's inputs. They may be secrets, so they go only to `load`, never into an attribute or the state. */
export function renderLoaderForm(
  title: string,
  inputs: List<string | Input> | undefined,
  load: (values: Record<string, string>) => void,
) {
  const parsed = attempt(() => parseList(inputs, 'inputs') ?? []);
  const onSubmit = (event: SubmitEvent) => {
    event.preventDefault();
    const formData = new FormData(event.target as HTMLFormElement);
    load(Object.fromEntries(formData) as Record<string, string>);
  };

  return html`<form part="form" aria-label=${title} @submit=${onSubmit}>
    <strong>${title}</strong>${renderProblems(problemsOf(parsed))}${parsed.value?.map(renderInput)}<button class="link">
      ${text('load')}
    </button>
  </form>`;
}
