/** Prints types and parameter lists, each on one line. */
import type { Bytes } from '../../../base/source.ts';
import type { FieldList, Identifier, ParameterGroup, Signature, TypeNode, VariantPart } from '../tree.ts';
import { printExpression } from './expressions.ts';

export function printNames(names: readonly Identifier[]): Bytes {
  return names.map(({ name }) => name).join(', ');
}

export function printType(type: TypeNode): Bytes {
  const packed = 'packed' in type && type.packed ? 'packed ' : '';
  switch (type.kind) {
    case 'named-type':
      return type.unit ? `${type.unit.name}.${type.name.name}` : type.name.name;
    case 'string-type':
      return type.length ? `string[${printExpression(type.length)}]` : 'string';
    case 'subrange-type':
      return `${printExpression(type.low)}..${printExpression(type.high)}`;
    case 'enumeration-type': {
      const members = type.members.map(({ name, value }) => name.name + (value ? ` = ${printExpression(value)}` : ''));
      return `(${members.join(', ')})`;
    }
    case 'array-type': {
      const indices = type.indices.length > 0 ? `[${type.indices.map(printType).join(', ')}]` : '';
      return `${packed}array${indices} of ${printType(type.element)}`;
    }
    case 'array-of-const-type':
      return 'array of const';
    case 'conformant-array-type': {
      const bounds = type.bounds.map((each) => `${each.low.name}..${each.high.name}: ${printType(each.type)}`);
      return `${packed}array[${bounds.join('; ')}] of ${printType(type.element)}`;
    }
    case 'record-type':
      return `${packed}record ${printFields(type)} end`;
    case 'set-type':
      return `${packed}set of ${printType(type.element)}`;
    case 'file-type':
      return type.element ? `file of ${printType(type.element)}` : 'file';
    case 'pointer-type':
      return `^${printType(type.target)}`;
    case 'procedural-type':
      return printRoutineType(type, '') + (type.nested ? ' is nested' : '');
    case 'class-type':
      return `class(${printType(type.parent)})`;
  }
}

function printFields({ fields, variantPart }: FieldList): Bytes {
  const parts = fields.map(({ names, type }) => `${printNames(names)}: ${printType(type)}`);
  return (variantPart ? [...parts, printVariantPart(variantPart)] : parts).join('; ');
}

function printVariantPart({ tag, tagType, variants }: VariantPart): Bytes {
  const arms = variants.map(
    (variant) => `${variant.labels.map((label) => printExpression(label)).join(', ')}: (${printFields(variant)})`,
  );
  return `case ${tag ? `${tag.name}: ` : ''}${printType(tagType)} of ${arms.join('; ')}`;
}

function printRoutineType(signature: Signature, name: string): Bytes {
  return `${signature.result ? 'function' : 'procedure'}${name}${printSignature(signature)}`;
}

/** The parameters and the result, as they follow a routine's name. */
export function printSignature({ parameters, result }: Signature, resultName?: Identifier): Bytes {
  const list = parameters.length > 0 ? `(${parameters.map(printParameterGroup).join('; ')})` : '';
  return list + (resultName ? ` ${resultName.name}` : '') + (result ? `: ${printType(result)}` : '');
}

function printParameterGroup({ passing, names, type, defaultValue }: ParameterGroup): Bytes {
  if (type?.kind === 'procedural-type') return printRoutineType(type, ` ${printNames(names)}`);
  return [
    passing === 'value' ? '' : `${passing} `,
    printNames(names),
    type ? `: ${printType(type)}` : '',
    defaultValue ? ` = ${printExpression(defaultValue)}` : '',
  ].join('');
}
