/** What Pascal's operators compute, for the interpreter, the specialiser and constant folding alike. */

/** `not` is logical on booleans and bitwise on integers. `trunc` and `round` take a real and give an `int64`. */
export type UnaryOperator = 'negate' | 'not' | 'abs' | 'sqr' | 'odd' | 'trunc' | 'round';

export type Comparison = '=' | '<>' | '<' | '<=' | '>' | '>=';

/**
 * `+` also joins strings and sets, and moves a pointer by a number of bytes. `mod` has the sign of the dividend, and
 * `isoMod` is never negative. `and`, `or` and `xor` evaluate both operands; on sets, `xor` is `><`.
 */
export type BinaryOperator =
  '+' | '-' | '*' | '/' | 'div' | 'mod' | 'isoMod' | 'and' | 'or' | 'xor' | 'shl' | 'shr' | 'in' | Comparison;
