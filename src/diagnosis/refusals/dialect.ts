/** Constructs that belong to another mode. pdbg accepts whatever one mode allows and none contradicts. */

import { textOf } from '../../base/source.ts';
import type * as syntax from '../../language/syntax/tree.ts';
import { isString, type Type } from '../../language/types/types.ts';
import { ALL_BUT_ISO, feature, type Review } from './refusal.ts';

const objectPascal = (modeSwitch: string) => feature('objfpc delphi', modeSwitch);
const NOT_ISO = { modes: ALL_BUT_ISO };
const FREE_PASCAL = feature('objfpc fpc');

/** The type of a variable, or of a part of one, as far as its names tell. */
export function typeOf(review: Review, node: syntax.Expression): Type | undefined {
  if (node.kind === 'field') return typeOf(review, node.field);
  if (node.kind === 'identifier') {
    const meaning = review.checked.meanings.get(node);
    if (meaning?.kind === 'field') return meaning.field.type;
    return meaning?.kind === 'variable' ? meaning.variable.type : undefined;
  }
  if (node.kind !== 'index' && node.kind !== 'dereference') return undefined;
  const base = typeOf(review, node.base);
  if (node.kind === 'dereference') return base?.kind === 'pointer' ? base.target : undefined;
  return node.indices.reduce<Type | undefined>((type) => (type && 'element' in type ? type.element : undefined), base);
}

function reviewParameters(review: Review, group: syntax.ParameterGroup): void {
  const { span, type } = group;
  if (group.passing === 'out') review.need(objectPascal('out'), span, "'out' parameters");
  if (group.defaultValue) review.need(objectPascal('defaultparameters'), span, 'default parameters');
  if (type?.kind === 'array-of-const-type') review.need(objectPascal('objpas'), type.span, "'array of const'");
  if (type?.kind === 'conformant-array-type') review.refuse(type.span, "it has no conformant arrays; use 'array of'");
  if (type?.kind === 'procedural-type') {
    review.need(feature('iso', 'nestedprocvars'), span, "routine's heading as a parameter");
  }
  if (type) reviewHeadingType(review, type);
}

function reviewHeadingType(review: Review, type: syntax.TypeNode): void {
  if ((type.kind === 'string-type' && type.length) || (type.kind === 'file-type' && type.element)) {
    review.refuse(type.span, `a heading cannot make the new type ${textOf(type.span)}; name it in a type section`);
  }
}

function reviewObjectType(review: Review, { form, keyword, span }: syntax.ObjectType): void {
  if (form === 'class' || form === 'interface') review.need(objectPascal('class'), span, 'classes or interfaces');
  else if (form === 'object') review.need(NOT_ISO, span, 'objects');
  else if (form === 'record') review.need(feature('delphi', 'advancedrecords'), span, 'records with methods');
  else if (keyword === 'type') review.need({ modes: [], modeSwitch: 'typehelpers' }, span, "'type helper'");
}

function reviewSelection(review: Review, node: syntax.FieldExpression | syntax.IndexExpression): void {
  const type = typeOf(review, node.base);
  const [first] = node.kind === 'index' ? node.indices : [];
  if (type?.kind === 'longString' && first?.kind === 'integer' && first.value === 0n) {
    if (!/zerobasedstrings/i.test(node.span.file.text)) {
      review.refuse(node.span, 'an ansistring has no element 0; use length and setlength');
    }
  }
  if (type?.kind === 'shortString' && node.kind === 'field' && isLibraryName(review, node.field)) {
    review.refuse(node.span, 'only an ansistring has methods; use {$H+}');
  }
  if (type?.kind !== 'pointer') return;
  if (node.kind === 'field' && type.target.kind === 'record') {
    review.need(feature('delphi', 'autoderef'), node.span, 'p.x for p^.x');
  } else if (node.kind === 'index' && type.target.kind !== 'char' && type.target.kind !== 'array') {
    const isAllowed = type.name !== undefined || /pointermath/i.test(node.span.file.text);
    if (!isAllowed) review.need(FREE_PASCAL, node.span, 'indexing of pointers');
  }
}

function isLibraryName({ checked }: Review, name: syntax.Identifier): boolean {
  return checked.meanings.get(name)?.kind === 'builtin';
}

function reviewGeneric(review: Review, node: syntax.TypeDeclaration | syntax.RoutineHeading): void {
  if (!node.typeParameters) return;
  if (!node.generic) review.need(feature('delphi'), node.name.span, "generics without the word 'generic'");
  else review.need(feature('objfpc fpc tp iso'), node.name.span, "word 'generic'");
}

function reviewVariables(review: Review, { value, names, span }: syntax.VariableDeclaration): void {
  if (!value) return;
  if (names.length > 1) review.refuse(span, 'only one variable at a time can have an initial value');
  else review.need(feature('fpc objfpc delphi iso'), span, 'initial values of variables');
}

export function reviewDialect(review: Review, node: syntax.Node): void {
  const { span } = node;
  if (node.kind === 'parameter-group') reviewParameters(review, node);
  else if (node.kind === 'object-type') reviewObjectType(review, node);
  else if (node.kind === 'field' || node.kind === 'index') reviewSelection(review, node);
  else if (node.kind === 'type-declaration') reviewGeneric(review, node);
  else if (node.kind === 'variable-declaration') reviewVariables(review, node);
  else if (node.kind === 'uses') review.need(NOT_ISO, span, 'units');
  else if (node.kind === 'string-type') review.need(NOT_ISO, span, "type 'string'");
  else if (node.kind === 'try-except' || node.kind === 'try-finally' || node.kind === 'raise') {
    review.need(objectPascal('exceptions'), span, "'try' or 'raise'");
  } else if (node.kind === 'heading') {
    reviewGeneric(review, node);
    if (node.result) reviewHeadingType(review, node.result);
    if (node.routineKind === 'operator' && !node.ofClass) review.need(FREE_PASCAL, span, 'operators of your own');
  } else if (node.kind === 'integer' && /^[%&]/.test(textOf(span))) {
    review.need(FREE_PASCAL, span, 'binary or octal numbers');
  } else if (node.kind === 'dereference' && typeOf(review, node.base)?.kind === 'file') {
    review.need(feature('iso', 'isoio'), span, 'buffer variables');
  } else if (node.kind === 'case') {
    const type = typeOf(review, node.selector);
    if (type && isString(type)) review.need(feature('objfpc fpc iso'), node.selector.span, "'case' of a string");
  }
}
