/** Prints types, their members and parameter lists, each on one line. */
import type { Bytes } from '../../../base/source.ts';
import type {
  ConstantDeclaration,
  FieldList,
  Identifier,
  Member,
  ObjectType,
  ParameterGroup,
  PropertyDeclaration,
  RoutineHeading,
  Signature,
  TypeDeclaration,
  TypeNode,
  VariantPart,
} from '../tree.ts';
import { printExpression, printName, printTypeName } from './expressions.ts';

export function printNames(names: readonly Identifier[]): Bytes {
  return names.map(({ name }) => name).join(', ');
}

export function printType(type: TypeNode): Bytes {
  const packed = 'packed' in type && type.packed ? `${type.bitPacked ? 'bit' : ''}packed ` : '';
  switch (type.kind) {
    case 'named-type':
    case 'string-type':
      return printTypeName(type);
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
      return printRoutineType(type, '') + (type.nested ? ' is nested' : type.ofObject ? ' of object' : '');
    case 'object-type':
      return packed + printObjectType(type);
    case 'class-reference-type':
      return `class of ${printType(type.target)}`;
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

function printObjectType({
  form,
  forward,
  keyword,
  ancestors,
  extended,
  guid,
  members,
  variantPart,
}: ObjectType): Bytes {
  if (forward) return form;
  const parts = [
    (keyword ? `${keyword} ${form}` : form) + (ancestors.length > 0 ? `(${ancestors.map(printType).join(', ')})` : ''),
    extended && `for ${printType(extended)}`,
    guid && `[${printExpression(guid)}]`,
    ...members.map(printMember),
    variantPart && printVariantPart(variantPart),
    'end',
  ];
  return parts.filter(Boolean).join(' ');
}

function printMember(member: Member): Bytes {
  switch (member.kind) {
    case 'field-declaration':
      return `${member.ofClass ? 'class ' : ''}var ${printNames(member.names)}: ${printType(member.type)};`;
    case 'heading':
      return printHeading(member);
    case 'property':
      return printProperty(member);
    case 'method-resolution':
      return `${member.routineKind} ${printType(member.method)} = ${member.implementation.name};`;
    case 'visibility':
      return (member.strict ? 'strict ' : '') + member.level;
    case 'constant-section':
      return `const ${member.items.map(printConstant).join('; ')};`;
    case 'type-section':
      return `type ${member.items.map(printTypeDeclaration).join('; ')};`;
  }
}

export function printConstant({ name, type, value }: ConstantDeclaration): Bytes {
  return `${name.name}${type ? `: ${printType(type)}` : ''} = ${printExpression(value)}`;
}

function printDeclaredName({ name, typeParameters }: TypeDeclaration | RoutineHeading): Bytes {
  return name.name + (typeParameters ? `<${printNames(typeParameters)}>` : '');
}

export function printTypeDeclaration(node: TypeDeclaration): Bytes {
  const definition = (node.distinct ? 'type ' : '') + printType(node.type);
  return `${node.generic ? 'generic ' : ''}${printDeclaredName(node)} = ${definition}`;
}

export function printHeading(heading: RoutineHeading): Bytes {
  const start = `${heading.generic ? 'generic ' : ''}${heading.ofClass ? 'class ' : ''}${heading.routineKind}`;
  const name = [...heading.qualifiers.map(printName), printDeclaredName(heading)].join('.');
  const directives = heading.directives
    .map(
      ({ name, key }) =>
        ` ${name}${key === 'message' && heading.message ? ` ${printExpression(heading.message)}` : ''};`,
    )
    .join('');
  return `${start} ${name}${printSignature(heading, heading.resultName)};${directives}`;
}

export function printProperty(property: PropertyDeclaration): Bytes {
  const { name, parameters, type, index, getter, setter, stored, defaultValue, delegated } = property;
  return [
    `${property.ofClass ? 'class ' : ''}property ${name.name}`,
    parameters.length > 0 ? `[${parameters.map(printParameterGroup).join('; ')}]` : '',
    type ? `: ${printType(type)}` : '',
    index ? ` index ${printExpression(index)}` : '',
    getter ? ` read ${printExpression(getter)}` : '',
    setter ? ` write ${printExpression(setter)}` : '',
    stored ? ` stored ${printExpression(stored)}` : '',
    defaultValue ? ` default ${printExpression(defaultValue)}` : '',
    property.noDefault ? ' nodefault' : '',
    delegated.length > 0 ? ` implements ${delegated.map(printType).join(', ')};` : ';',
    property.isDefault ? ' default;' : '',
    property.isCurrent ? ' enumerator Current;' : '',
  ].join('');
}
