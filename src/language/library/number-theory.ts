/** `prime`, `powerof` and `congruent`, which predicates use. */

import { quotient, remainder, subtract } from '../operators/integer.ts';
import type { Integer } from '../values/value.ts';

/** As bases of the Miller-Rabin test, these decide every number below 2^64 (Sorenson and Webster, 2015). */
const SMALL_PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
const TRIAL_DIVISION_LIMIT = 2 ** 24;

function powerModulo(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n;
  for (let square = base, rest = exponent; rest > 0n; rest >>= 1n, square = (square * square) % modulus) {
    if (rest & 1n) result = (result * square) % modulus;
  }
  return result;
}

function isStrongProbablePrime(n: bigint, base: bigint): boolean {
  for (let exponent = n - 1n; ; exponent >>= 1n) {
    const power = powerModulo(base, exponent, n);
    if (power !== 1n) return power === n - 1n && exponent !== n - 1n;
    if (exponent & 1n) return true;
  }
}

export function isPrime(n: Integer): boolean {
  if (n > TRIAL_DIVISION_LIMIT) return SMALL_PRIMES.every((base) => isStrongProbablePrime(BigInt(n), BigInt(base)));
  for (let divisor = 2; divisor * divisor <= n; divisor++) if (Number(n) % divisor === 0) return false;
  return n >= 2;
}

/** Whether `n` is `base` to some power from 0 up. */
export function isPowerOf(n: Integer, base: Integer): boolean {
  if (base >= -1 && base <= 1) return n === 1 || n === base;
  let rest = n;
  while (rest !== 0 && remainder(rest, base) === 0) rest = quotient(rest, base);
  return rest === 1;
}

export function isCongruent(n: Integer, residue: Integer, modulus: Integer): boolean {
  return modulus === 0 ? n === residue : remainder(subtract(n, residue), modulus) === 0;
}
