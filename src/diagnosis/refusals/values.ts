/** Constants and arguments that fpc checks more strictly than pdbg. */

import { lineOf, textOf } from '../../base/source.ts';
import type { Overload, RoutineDraft } from '../../language/semantics/entities.ts';
import { type Call, type Expression, isPlace } from '../../language/semantics/expression.ts';
import { bestOverload } from '../../language/semantics/expressions/overloads.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import type * as syntax from '../../language/syntax/tree.ts';
import { isOrdinal, type Type } from '../../language/types/types.ts';
import { feature, type Review } from './refusal.ts';

function reviewRecord(review: Review, { fields }: syntax.RecordConstant, type: Type): void {
  if (type.kind !== 'record' || type.fields.some(({ variant }) => variant) || type.descriptor) return;
  const maySkip = review.parsed.mode === 'delphi';
  let next = 0;
  for (const { name, value } of fields) {
    const position = type.fields.findIndex((field) => field.name.toLowerCase() === name.key);
    if (position < 0) return;
    if (position < next || (position > next && !maySkip)) {
      review.refuse(name.span, "a record's fields must be given in the order of their declaration, with none skipped");
      return;
    }
    reviewInitializer(review, value, type.fields[position].type);
    next = position + 1;
  }
}

export function reviewInitializer(review: Review, node: syntax.Initializer, type: Type): void {
  if (node.kind === 'record-constant') reviewRecord(review, node, type);
  else if (node.kind === 'array-constant' && type.kind === 'array') {
    for (const element of node.elements) reviewInitializer(review, element, type.element);
  } else if (node.kind === 'string' && type.kind === 'array' && node.value.length > type.size) {
    review.refuse(node.span, `the array has room for ${type.size} characters, and this has ${node.value.length}`);
  } else if (node.kind === 'integer' && isOrdinal(type) && (node.value < type.low || node.value > type.high)) {
    if (!review.parsed.switchesAt(node.span).rangeChecks) return;
    review.refuse(node.span, `the constant ${node.value} is outside ${type.low}..${type.high}`);
  }
}

/** A set may not name a literal twice. A list for an array may, but that is no set once it is checked. */
export function reviewSet(review: Review, set: Expression, written: syntax.SetConstructor): void {
  const ordinalOf = (node: syntax.Expression): number | undefined => {
    if (node.kind === 'integer') return Number(node.value);
    return node.kind === 'string' && node.value.length === 1 ? node.value.charCodeAt(0) : undefined;
  };
  const seen: [number, number][] = [];
  for (const element of set.type.kind === 'set' ? written.elements : []) {
    const [low, high] = (element.kind === 'range' ? [element.low, element.high] : [element, element]).map(ordinalOf);
    if (low === undefined || high === undefined || low > high) continue;
    if (seen.some(([from, to]) => low <= to && from <= high)) {
      review.refuse(element.span, `the set already has ${textOf(element.span)}`);
    }
    seen.push([low, high]);
  }
}

/** A `var` parameter takes only a variable of its very type. */
export function reviewArguments(review: Review, { args, signature }: Call): void {
  for (const [index, { passing, type, name }] of signature.parameters.entries()) {
    const { type: given, span } = args[index];
    if (passing !== 'var' && passing !== 'out') continue;
    const { strictVarStrings, openStrings } = review.parsed.switchesAt(span);
    const isOpen = review.parsed.mode === 'delphi' || openStrings;
    const differs =
      type.kind === 'shortString' && given.kind === 'shortString'
        ? strictVarStrings && type.capacity !== given.capacity && !(type.capacity === 255 && isOpen)
        : type.kind === 'integer' &&
          given.kind === 'integer' &&
          given.high < 128 &&
          given.low >= 0 &&
          type.high === 255;
    if (differs && (type.kind !== 'integer' || !review.has(feature('tp'), span))) {
      review.refuse(span, `the parameter '${name}' is '${passing}', so ${textOf(span)} must have its very type`);
    }
  }
}

/** Where two overloads suit variables equally well, pdbg takes the first. */
export function reviewChoice(review: Review, { callee, args, span }: Call): void {
  if (callee.kind !== 'routine' || callee.routine.memberOf || args.length === 0) return;
  const given = args.map((argument) => (argument.kind === 'conversion' ? argument.operand : argument));
  if (!given.every((argument) => isPlace(argument) && argument.type.kind === 'integer')) return;
  const { routine } = callee;
  const asOverload = (it: Routine): Overload => ({
    kind: 'routine',
    routine: it as RoutineDraft,
    heading: it.signature,
    overload: true,
  });
  const ties = (rival: Routine): boolean => {
    const [own, other] = [routine, rival].map(asOverload);
    return bestOverload([own, other], given) === own && bestOverload([other, own], given) === other;
  };
  const rival = review.namesakesOf(routine).find((it) => it !== routine && ties(it));
  if (rival) review.refuse(span, `the ${routine.name} of line ${lineOf(rival.span)} suits these arguments as well`);
}
