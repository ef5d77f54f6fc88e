/** Types in words, for messages. */

import { formatOrdinal } from '../operators/conversions.ts';
import { isWide, type OrdinalType, type Signature, type Type } from '../types/types.ts';
import type { Expression } from './expression.ts';

const LONGEST_TYPE = 100;

/** A type's name or, if it has none, its definition in Pascal. */
export function describeType(type: Type): string {
  const text = type.name ?? definitionOf(type);
  return text.length > LONGEST_TYPE ? `${text.slice(0, LONGEST_TYPE)}…` : text;
}

function definitionOf(type: Type): string {
  switch (type.kind) {
    case 'integer':
    case 'boolean':
    case 'char':
    case 'enumeration':
      return describeRange(type);
    case 'shortString':
      return `string[${type.capacity}]`;
    case 'set':
      return type.element ? `set of ${describeType(type.element)}` : 'empty set';
    case 'array':
      return `array[${describeType(type.index)}] of ${describeType(type.element)}`;
    case 'dynamicArray':
    case 'openArray':
      if ('dimensions' in type && type.dimensions) {
        const bounds = type.dimensions.map(({ low, high, index }) => `${low}..${high}: ${describeType(index)}`);
        return `array[${bounds.join('; ')}] of ${describeType(type.element)}`;
      }
      return `array of ${type.element.kind === 'untyped' ? 'const' : describeType(type.element)}`;
    case 'pointer':
      return `^${describeType(type.target)}`;
    case 'file':
      return type.element ? `file of ${describeType(type.element)}` : 'file';
    case 'routine':
      return describeSignature(type.signature);
    case 'record':
      return type.bitArray ? `bitpacked ${describeType(type.bitArray.declared)}` : type.kind;
    case 'real':
    case 'longString':
    case 'class':
    case 'untyped':
      return type.kind;
  }
}

export function describeRange(type: OrdinalType): string {
  return `${formatOrdinal(type.low, type)}..${formatOrdinal(type.high, type)}`;
}

export function describeSignature({ parameters, result }: Signature): string {
  const types = parameters.map(
    ({ passing, type }) => `${passing === 'value' ? '' : `${passing} `}${describeType(type)}`,
  );
  const list = types.length > 0 ? `(${types.join('; ')})` : '';
  return result ? `function${list}: ${describeType(result)}` : `procedure${list}`;
}

/** What a value is, to follow "is": `an integer`, `a string`, `of type TPoint`. */
export function describeValue({ type }: Pick<Expression, 'type'>): string {
  switch (type.kind) {
    case 'integer':
      return 'an integer';
    case 'real':
      return 'a real number';
    case 'boolean':
      return 'a boolean';
    case 'char':
      return isWide(type) ? 'a wide character' : 'a character';
    case 'shortString':
    case 'longString':
      return 'a string';
    case 'untyped':
      return 'untyped';
    case 'enumeration':
    case 'set':
    case 'array':
    case 'dynamicArray':
    case 'openArray':
    case 'record':
    case 'pointer':
    case 'file':
    case 'routine':
    case 'class':
      return `of type ${describeType(type)}`;
  }
}
