// Makes elements follow Vue's reactive arrays and objects. Vue sets a property only when it gets another object, so an
// element would miss `rows.push(row)` and go on showing the old numbers.
import type { ReactiveController, ReactiveElement } from 'lit';
import { computed, effectScope, isReactive, shallowRef, watch, type EffectScope } from 'vue';
import { afterHostCopy } from '../internal/base/bound-properties.ts';
import { templateHooks } from '../internal/base/template-values.ts';

/** The properties that hold a live object, which a copy could not stand in for. */
const NOT_COPIED = ['connection', 'store'];

/** Copies the reactive arrays and plain objects in a value. A computation that calls this depends on all of them. */
function plainCopy(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (!isReactive(value)) return value;
  if (copies.has(value)) return copies.get(value);
  const isArray = Array.isArray(value);
  if (!isArray && Object.getPrototypeOf(value) !== Object.prototype) return value;

  const copy = (isArray ? [] : {}) as Record<string, unknown>;
  copies.set(value, copy);
  for (const [key, entry] of Object.entries(value as object)) {
    if (key !== '__proto__') copy[key] = plainCopy(entry, copies);
  }
  return copy;
}

/** Gives one property a new copy after each change of its reactive value. It watches only while the element is attached. */
class ReactiveProperty implements ReactiveController {
  readonly #source = shallowRef<unknown>();
  readonly #copy = computed(() => plainCopy(this.#source.value));
  #lastCopy: unknown;
  #scope?: EffectScope;

  constructor(
    readonly element: ReactiveElement,
    readonly name: string,
  ) {}

  /** Returns the copy for the element to keep. */
  take(source: unknown): unknown {
    this.#source.value = source;
    const isNew = this.#lastCopy !== undefined && this.#lastCopy !== this.#copy.value;
    this.#lastCopy = this.#copy.value;
    // A render alone never makes a new reactive value, so the host has set its state.
    if (isNew && isReactive(source)) afterHostCopy(this.element, this.name, this.#lastCopy);
    return this.#lastCopy;
  }

  readonly #update = () => {
    if (this.#copy.value !== this.#lastCopy) Object.assign(this.element, { [this.name]: this.#source.value });
  };

  hostConnected(): void {
    this.#scope?.stop();
    this.#scope = effectScope(true);
    this.#scope.run(() => watch(this.#copy, this.#update, { immediate: true }));
  }

  hostDisconnected(): void {
    this.#scope?.stop();
  }
}

const propertiesByElement = new WeakMap<ReactiveElement, Map<string, ReactiveProperty>>();

templateHooks.adapt = (element, name, value) => {
  const known = propertiesByElement.get(element)?.get(name);
  if (known) return known.take(value);
  if (!isReactive(value) || NOT_COPIED.includes(name)) return value;

  const property = new ReactiveProperty(element, name);
  const properties = propertiesByElement.get(element) ?? new Map<string, ReactiveProperty>();
  propertiesByElement.set(element, properties.set(name, property));
  const copy = property.take(value);
  element.addController(property);
  return copy;
};
