// The wrapper components of `crossdeck/react`. scripts/generate/react.js lists one for each element.
import { createComponent } from '@lit/react';
import * as React from 'react';
import { sameJson } from '../../src/reactive/signals.ts';
import { describeBound, insist } from '../internal/base/bound-properties.ts';
import { DEFER_HYDRATION, FROM_SERVER } from '../internal/base/hydration.ts';

type Props = Record<string, unknown>;
type Listener = (event: Event) => void;

/** What a wrapper knows of its element. It is not the class, so that an extension's wrapper brings no code with it. */
export interface ElementDescription {
  tag: string;
  /** The wrapper's name. */
  name: string;
  /** Each property that a page can set, with its attribute if it has one. */
  inputs: Record<string, string | null>;
  /** The event for each handler prop. */
  events: Record<string, string>;
  /** The properties that the viewer can change too, and the handler prop that hears of it. */
  bound?: { names: string[]; handler: string };
  /** The entry that defines the tag, if that is not the main one. */
  entry?: string;
}

/** Renames the props that are written as attributes, such as `x-map`. TypeScript accepts any name with a hyphen. */
function withPropertyNames(props: Props, { inputs }: ElementDescription): Props {
  const propertyFor = (key: string) => Object.keys(inputs).find((name) => inputs[name] === key) ?? key;
  return Object.fromEntries(
    Object.entries(props).map(([key, value]) => [key.includes('-') ? propertyFor(key) : key, value]),
  );
}

/** A server can write only attributes. The other props, such as rows and handlers, come with hydration. */
function renderOnServer(props: Props, { tag, inputs, events }: ElementDescription) {
  const attributes: Props = { [DEFER_HYDRATION]: FROM_SERVER };
  for (const [name, value] of Object.entries(props)) {
    if (name in inputs) {
      const attribute = inputs[name];
      // `sync` is the one flag that any attribute switches on.
      const isText = ['string', 'number', 'boolean'].includes(typeof value) && name !== 'sync';
      if (attribute && isText) attributes[attribute] = String(value);
    } else if (!(name in events)) {
      attributes[name === 'className' ? 'class' : name] = value;
    }
  }
  return React.createElement(tag, attributes);
}

/** `@lit/react` sets the props that it finds on a class's prototype as properties, and passes the others to React. */
function litComponent({ tag, name, inputs, events }: ElementDescription) {
  const elementClass = { prototype: inputs } as unknown as new () => HTMLElement;
  const component = createComponent({
    react: React,
    tagName: tag,
    elementClass,
    events,
    displayName: `${name}Element`,
  });
  return component as React.ComponentType<Props>;
}

const isSameValue = (a: unknown, b: unknown) => a === b || (typeof a === 'object' && sameJson(a, b));

/**
 * Sets the bound props, which `@lit/react` would set on every render and so undo the viewer's changes. Returns the
 * other props. With a handler, the element is controlled: after each change it shows what the props say.
 */
function useBoundProps(element: React.RefObject<HTMLElement | null>, props: Props, { bound }: ElementDescription) {
  const names = bound?.names ?? [];
  const handler = bound && (props[bound.handler] as Listener | undefined);
  const [changeCount, countChange] = React.useReducer((count: number) => count + 1, 0);
  const applied = React.useRef({ props: {} as Props, changeCount, ownChange: '' });

  React.useLayoutEffect(() => {
    const target = element.current;
    if (!target) return;
    const last = applied.current;
    const before = describeBound(target, names);
    const changed = names.filter((name) => !isSameValue(props[name], last.props[name]));
    for (const name of changed) Object.assign(target, { [name]: props[name] });

    const due = changeCount === last.changeCount ? changed : names;
    const controlled = handler ? due.filter((name) => name in props) : [];
    for (const name of controlled) insist(target, name, props[name]);

    const after = describeBound(target, names);
    applied.current = { props, changeCount, ownChange: after === before ? last.ownChange : after };
  });

  const otherProps = Object.fromEntries(Object.entries(props).filter(([name]) => !names.includes(name)));
  if (!bound || !handler || !names.some((name) => name in props)) return otherProps;

  const listener: Listener = (event) => {
    const target = element.current;
    if (target && event.target === target) {
      // The element also reports what the props did to it. A host that follows with a delay would take that for news.
      const isOwnChange = applied.current.ownChange === describeBound(target, names);
      applied.current.ownChange = '';
      if (isOwnChange) return;
      countChange();
    }
    handler(event);
  };
  return { ...otherProps, [bound.handler]: listener };
}

function warnIfUndefined({ tag, name, entry }: ElementDescription): void {
  if (!entry || customElements.get(tag)) return;
  console.warn(`<${name}> shows nothing until its tag is defined. Import 'crossdeck/${entry}' in a client module.`);
}

/** Makes the wrapper component of an element. */
export function createWrapper(description: ElementDescription) {
  const LitComponent = litComponent(description);
  const Wrapper = React.forwardRef<HTMLElement, Props>((given, ref) => {
    const props = withPropertyNames(given, description);
    const element = React.useRef<HTMLElement>(null);
    React.useImperativeHandle(ref, () => element.current as HTMLElement, []);
    React.useEffect(() => warnIfUndefined(description), []);
    if (typeof document === 'undefined') return renderOnServer(props, description);

    // React attaches the element before `@lit/react` sets its properties, so it has to wait for them here too.
    const clientProps = { ...useBoundProps(element, props, description), [DEFER_HYDRATION]: '', ref: element };
    return React.createElement(LitComponent, clientProps);
  });
  Wrapper.displayName = description.name;
  return Wrapper;
}
