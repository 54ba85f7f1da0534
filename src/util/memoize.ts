/** A function that keeps its latest answers: the same edges and labels are asked for with each change of filter. */
export function memoize<Given, Answer>(compute: (given: Given) => Answer): (given: Given) => Answer {
  const known = new Map<Given, Answer>();
  return (given) => {
    let answer = known.get(given);
    if (answer === undefined) {
      if (known.size >= 5000) known.clear();
      known.set(given, (answer = compute(given)));
    }
    return answer;
  };
}
