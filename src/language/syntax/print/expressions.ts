/** Prints expressions. Parentheses are added where a tree that was built, not parsed, needs them. */
import type { Bytes } from '../../../base/source.ts';
import type { Argument, BinaryOperator, Identifier, Initializer, NamedType, Range, StringType } from '../tree.ts';
import { MAX_LITERAL_LENGTH, stringLiteral } from './literals.ts';

type Printable = Argument | Initializer | Range;

/** Gives the text to put in a node's place, or undefined to print the node. It must not need parentheses. */
export type Substitution = (node: Printable) => Bytes | undefined;

const LOOSEST = 0;
const COMPARISON = 1;
const SUM = 2;
const PRODUCT = 3;
const POWER = 4;
const FACTOR = 5;
const DESIGNATOR = 6;

function levelOfOperator(operator: BinaryOperator): number {
  if (/^(=|<>|<=?|>=?|in|is)$/.test(operator)) return COMPARISON;
  if (/^(\+|-|or|xor|><)$/.test(operator)) return SUM;
  return operator === '**' ? POWER : PRODUCT;
}

function levelOf(node: Printable): number {
  switch (node.kind) {
    case 'binary':
      return levelOfOperator(node.operator);
    case 'quantifier':
      return LOOSEST;
    case 'unary':
      return node.operator === '-' ? POWER : FACTOR;
    case 'integer':
      // ISO Pascal reads `-7 mod 3` as `-(7 mod 3)`.
      return node.value < 0n ? SUM : FACTOR;
    case 'string':
      return node.value.length > MAX_LITERAL_LENGTH ? SUM : DESIGNATOR;
    case 'identifier':
    case 'real':
    case 'nil':
    case 'parenthesized':
    case 'set':
    case 'call':
    case 'formatted':
    case 'index':
    case 'field':
    case 'dereference':
    case 'inherited':
    case 'range':
    case 'array-constant':
    case 'record-constant':
      return DESIGNATOR;
  }
}

export function printExpression(root: Printable, substitute?: Substitution): Bytes {
  const list = (nodes: readonly Printable[]): Bytes => nodes.map((node) => print(node, LOOSEST)).join(', ');

  function print(node: Printable, level: number): Bytes {
    const substituted = substitute?.(node);
    if (substituted !== undefined) return substituted;
    return levelOf(node) < level ? `(${printBare(node)})` : printBare(node);
  }

  function printBare(node: Printable): Bytes {
    switch (node.kind) {
      case 'identifier':
        return printName(node);
      case 'inherited':
        return node.member ? `inherited ${printName(node.member)}` : 'inherited';
      case 'integer':
        return String(node.value);
      case 'real':
        return node.text;
      case 'string':
        return stringLiteral(node.value);
      case 'nil':
        return 'nil';
      case 'unary':
        return (node.operator === 'not' ? 'not ' : node.operator) + print(node.operand, operandLevel(node.operator));
      case 'binary': {
        const level = levelOfOperator(node.operator);
        const left = print(node.left, level === POWER && node.left.kind !== 'binary' ? FACTOR : level);
        return `${left} ${node.operator} ${print(node.right, level + 1)}`;
      }
      case 'parenthesized':
        return `(${print(node.inner, LOOSEST)})`;
      case 'call':
        return `${print(node.callee, DESIGNATOR)}(${list(node.args)})`;
      case 'formatted':
        return [node.value, node.width, node.decimals].flatMap((part) => (part ? print(part, LOOSEST) : [])).join(':');
      case 'index':
        return `${print(node.base, DESIGNATOR)}[${list(node.indices)}${node.last ? `..${print(node.last, LOOSEST)}` : ''}]`;
      case 'field':
        return `${print(node.base, DESIGNATOR)}.${printName(node.field)}`;
      case 'dereference':
        return `${print(node.base, DESIGNATOR)}^`;
      case 'range':
        return `${print(node.low, LOOSEST)}..${print(node.high, LOOSEST)}`;
      case 'set':
        return `[${list(node.elements)}]`;
      case 'quantifier': {
        const range = `${print(node.low, SUM)}..${print(node.high, SUM)}`;
        return `${node.quantifier} ${node.variable.name} in ${range}: ${print(node.body, LOOSEST)}`;
      }
      case 'array-constant':
        return `(${list(node.elements)})`;
      case 'record-constant':
        return `(${node.fields.map(({ name, value }) => `${name.name}: ${print(value, LOOSEST)}`).join('; ')})`;
    }
  }

  return print(root, LOOSEST);
}

function operandLevel(operator: string): number {
  return operator === '-' ? POWER : FACTOR;
}

export function printName({ name, typeArguments, specialize }: Identifier): Bytes {
  if (!typeArguments) return name;
  return `${specialize ? 'specialize ' : ''}${name}<${typeArguments.map(printTypeName).join(', ')}>`;
}

export function printTypeName(type: NamedType | StringType): Bytes {
  if (type.kind === 'named-type') return [...type.qualifiers, type.name].map(printName).join('.');
  return type.length ? `string[${printExpression(type.length)}]` : 'string';
}
