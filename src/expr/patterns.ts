const MAX_QUANTIFIERS = 8;

const ESCAPE_OR_CLASS = /\\.|\[(\\.|[^\]])*\]/g;
/** A group with no quantifier, alternative or other group in it, such as `(ab)`. */
const SIMPLE_GROUP = /\([^()*+{|]*\)/g;
/** A repeated group that holds a quantifier or an alternative, such as `(a+)+` or `(a|b)*`. */
const NESTED_REPEAT = /[*+}|][^()]*\)[)?]*[*+{]/;
/** `*`, `+`, or the end of `{n,}` or `{n,m}`. */
const QUANTIFIER = /[*+]|,\d*\}/g;

/**
 * Throws if a regular expression is invalid, or could backtrack catastrophically. A pattern can come from a shared URL,
 * and one such as `(a+)+$` can take years to fail.
 */
export function checkPattern(pattern: string): void {
  // A plain letter stands in for each part whose punctuation is harmless.
  const skeleton = new RegExp(pattern).source.replace(ESCAPE_OR_CLASS, 'x');
  const hasNestedRepeat = NESTED_REPEAT.test(skeleton.replace(SIMPLE_GROUP, 'x'));
  const quantifiers = skeleton.match(QUANTIFIER)?.length ?? 0;
  if (hasNestedRepeat || quantifiers > MAX_QUANTIFIERS) {
    throw new Error(
      'This pattern could take too long. Do not repeat a group that holds a repeat or a choice, and use at most 8 repeats.',
    );
  }
}
