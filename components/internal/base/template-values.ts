// Lets elements take their options in every form in which a framework's template passes them.
import type { PropertyDeclaration, ReactiveElement } from 'lit';
import { afterHostSet, isInsisting, noteListener } from './bound-properties.ts';

/** Set by a framework's entry. `adapt` returns what an element is to keep in place of a value that it was given. */
export const templateHooks: { adapt?: (element: ReactiveElement, name: string, value: unknown) => unknown } = {};

const wrappedSetters = new WeakSet<object>();

/** Frameworks set static attributes as properties, so a boolean or a number can arrive as the attribute's text. */
function parseText(value: unknown, { type }: PropertyDeclaration): unknown {
  if (typeof value !== 'string') return value;
  if (type === Boolean) return value.toLowerCase() !== 'false';
  return type === Number ? Number(value) : value;
}

/** Wraps a property's setter, on whichever class of the chain has it. */
function wrapSetter(prototype: object, name: string, declaration: PropertyDeclaration): void {
  let owner = prototype;
  while (owner && !Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner);
  const descriptor = owner && Object.getOwnPropertyDescriptor(owner, name);
  const original = descriptor?.set;
  if (!original || !descriptor.configurable || wrappedSetters.has(original)) return;

  const set = function (this: ReactiveElement, given: unknown) {
    const { adapt } = templateHooks;
    const value = adapt && !isInsisting() ? adapt(this, name, given) : given;
    original.call(this, parseText(value, declaration));
    afterHostSet(this, name, value);
  };
  wrappedSetters.add(set);
  Object.defineProperty(owner, name, { ...descriptor, set });
}

/**
 * React and Vue set a property only if the element has one of exactly the name that the template uses. Otherwise they
 * write an attribute, in which an object becomes "[object Object]" and `false` is lost. So `x-map` is a property too.
 *
 * It has no getter, because Vue would use the present value's type to turn `undefined` into `false`, `0` or `''`.
 */
function addAlias(prototype: object, attribute: string, name: string): void {
  Object.defineProperty(prototype, attribute, {
    configurable: true,
    set(this: HTMLElement & Record<string, unknown>, value: unknown) {
      // Text stays an attribute, which the page's CSS and queries can match.
      if (typeof value === 'string') {
        this.setAttribute(attribute, value);
      } else {
        this.removeAttribute(attribute);
        this[name] = value ?? undefined;
      }
    },
  });
}

function addEventListener(this: HTMLElement, ...parameters: Parameters<HTMLElement['addEventListener']>): void {
  noteListener(this, parameters[0]);
  HTMLElement.prototype.addEventListener.apply(this, parameters);
}

/** Prepares a Lit element's class. It does nothing to any other class, and nothing more when called again. */
export function acceptTemplateValues(elementClass: object): void {
  // Reading `observedAttributes` makes Lit collect the properties.
  const { observedAttributes, elementProperties, prototype } = elementClass as typeof ReactiveElement;
  if (!observedAttributes || !elementProperties) return;
  if (prototype.addEventListener === globalThis.HTMLElement?.prototype.addEventListener) {
    Object.defineProperty(prototype, 'addEventListener', {
      value: addEventListener,
      writable: true,
      configurable: true,
    });
  }

  for (const [name, declaration] of elementProperties) {
    if (typeof name !== 'string' || declaration.state) continue;
    wrapSetter(prototype, name, declaration);
    const { attribute } = declaration;
    const needsAlias = typeof attribute === 'string' && attribute.includes('-') && !(attribute in prototype);
    if (needsAlias) addAlias(prototype, attribute, name);
  }
}
