/** The keys that operators are declared by. */

/** Delphi's names for operators. */
const OPERATOR_SYMBOLS: Readonly<Record<string, string>> = {
  ...{ implicit: ':=', add: '+', subtract: '-', multiply: '*', divide: '/', intdivide: 'div', modulus: 'mod' },
  ...{ positive: '+', negative: '-', leftshift: 'shl', rightshift: 'shr', equal: '=', notequal: '<>' },
  ...{ lessthan: '<', lessthanorequal: '<=', greaterthan: '>', greaterthanorequal: '>=', logicalnot: 'not' },
  ...{ logicaland: 'and', logicalor: 'or', logicalxor: 'xor', bitwiseand: 'and', bitwiseor: 'or', bitwisexor: 'xor' },
};

/** The key is no name, so a method called `Add` or `Inc` is not taken for one. */
export function operatorKey(symbol: string): string {
  return `operator ${Object.hasOwn(OPERATOR_SYMBOLS, symbol) ? OPERATOR_SYMBOLS[symbol] : symbol}`;
}
