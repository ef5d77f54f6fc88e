/** `prime` and `powerof`, which predicates use, for numbers that are not negative and fit in 31 bits. */

import { ValueType } from '../binary/code.ts';
import { i32 } from '../binary/instructions.ts';
import { helper, set } from '../body.ts';

/** `(number)` */
export const isPrime = helper(1, 1, (body, number) => {
  const divisor = body.temporary(ValueType.I32, i32.const(2));
  body.repeatWhile(i32.le_u(i32.mul(divisor, divisor), number), () => {
    body.returnIf(i32.eqz(i32.rem_u(number, divisor)), 0);
    body.add(set(divisor, i32.add(divisor, 1)));
  });
  body.return(i32.ge_u(number, 2));
});

/** `(number, base)`. The base is at least 2. */
export const isPowerOf = helper(2, 1, (body, rest, base) => {
  body.repeatWhile(i32.and(i32.ne(rest, 0), i32.eqz(i32.rem_u(rest, base))), () =>
    body.add(set(rest, i32.div_u(rest, base))),
  );
  body.return(i32.eq(rest, 1));
});
