// Databases round halves away from zero, or in decimal. The expression language rounds as R does: to the nearer of the
// two candidates, and to the even one in a tie. So `round` is rewritten as arithmetic.
import { literal, type Expr } from '../../expr/expr.ts';
import { booleanCall, numberCall, typedCall } from '../passes/typed-expr.ts';

/** From here up, every double is an integer, and there is nothing to round. */
const MIN_WITHOUT_FRACTION = 2 ** 52;

type Scaling = (value: Expr) => Expr;

/** Rounds `value` to the precision at which `scale` makes it an integer. `unscale` is the inverse. */
function roundScaled(value: Expr, scale: Scaling, unscale: Scaling): Expr {
  const floored = numberCall('floor', scale(value));
  const below = unscale(floored);
  const above = unscale(numberCall('+', floored, 1));
  const gapBelow = numberCall('-', value, below);
  const gapAbove = numberCall('-', above, value);

  const isHuge = booleanCall('>=', numberCall('abs', floored), literal(MIN_WITHOUT_FRACTION));
  const isEven = booleanCall('==', numberCall('*', numberCall('floor', numberCall('/', floored, 2)), 2), floored);
  const isEvenTie = booleanCall('and', booleanCall('==', gapBelow, gapAbove), isEven);
  const roundsDown = booleanCall('or', booleanCall('<', gapBelow, gapAbove), isEvenTie);
  return typedCall('number', 'case', isHuge, value, roundsDown, below, above);
}

export function roundHalfEven(value: Expr, digits: Expr = literal(0)): Expr {
  // The number of digits is usually a constant.
  const places = digits.kind === 'literal' && digits.value !== null ? Math.trunc(Number(digits.value)) : undefined;
  const factor =
    places === undefined
      ? numberCall('^', 10, numberCall('floor', numberCall('abs', digits)))
      : literal(10 ** Math.abs(places));
  const multiply: Scaling = (operand) => (places === 0 ? operand : numberCall('*', operand, factor));
  const divide: Scaling = (operand) => (places === 0 ? operand : numberCall('/', operand, factor));

  const toDecimals = roundScaled(value, multiply, divide);
  const toTens = roundScaled(value, divide, multiply);
  if (places !== undefined) return places < 0 ? toTens : toDecimals;
  return typedCall('number', 'case', booleanCall('<', digits, literal(0)), toTens, toDecimals);
}
