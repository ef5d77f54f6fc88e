/** `read` and `write`, and their kin that read and write strings. Each argument becomes an action of its own. */

import { MAX_TREE_DEPTH } from '../../../base/limits.ts';
import type { Builtin } from '../../library/builtin.ts';
import { PRIMITIVES, readResultType, readStrResult, valError, valResult } from '../../library/primitives.ts';
import type * as syntax from '../../syntax/tree.ts';
import { LONG_STRING, LONGINT } from '../../types/standard-types.ts';
import { type FileType, isOrdinal, isString, isWide, type Type } from '../../types/types.ts';
import { describeValue } from '../describe.ts';
import type { Overload } from '../entities.ts';
import { type BuiltinCall, type Expression, hasSubexpression, type Place, subexpressionsOf } from '../expression.ts';
import { binary, integerConstant, stringConstant, use } from '../expressions/build.ts';
import { builtinCall } from '../expressions/builtin-calls.ts';
import { callOverload } from '../expressions/calls.ts';
import { coerce, convert } from '../expressions/coercion.ts';
import { fitOf, isCharArray, isCharPointer, isText } from '../expressions/compatibility.ts';
import { checkTarget } from '../expressions/values.ts';
import { variantAs } from '../expressions/variants.ts';
import { longText } from '../expressions/wide-text.ts';
import { fail, quote } from '../mistakes.ts';
import type { Effect } from '../resolved.ts';
import type { Action } from '../statement.ts';
import type { Variable } from '../symbols.ts';
import {
  argumentsOf,
  assignment,
  type Intrinsic,
  type IntrinsicCall,
  perform,
  simple,
  wrongArgument,
} from './intrinsic.ts';

type File = Expression & { readonly type: FileType };

/** The file that a call names, or else the standard one, and the other arguments. */
function fileAndItems(
  call: IntrinsicCall,
  standard: 'input' | 'output',
  first: Expression | undefined,
  endsLine: boolean,
): [File, readonly syntax.Argument[]] {
  if (first?.type.kind !== 'file') {
    return [use(call.context.compilation.library.standardFiles[standard], call.span) as File, call.args];
  }
  if (!first.type.text && (endsLine || !first.type.element)) {
    wrongArgument(call, first, endsLine ? 'a text file' : 'a text file or a typed file');
  }
  return [first as File, call.args.slice(1)];
}

/** Checks each item by itself, so that one mistake does not hide the next. */
function eachItem(
  { context }: IntrinsicCall,
  items: readonly syntax.Argument[],
  check: (item: syntax.Argument) => Action,
): Action[] {
  if (context.placement.typed) return items.map(check);
  return items.flatMap((item) => context.compilation.attempt(() => check(item)) ?? []);
}

/** Text is wanted, so a procedural variable stands for a call of it. */
function shown(call: IntrinsicCall, node: syntax.Argument): Expression {
  return variantAs(call.context, call.value(node, LONG_STRING), LONG_STRING);
}

/** A value that can be shown as text, with its width and decimals if it has them. */
function formatted(call: IntrinsicCall, item: syntax.Argument): Expression[] {
  const { context } = call;
  const given = shown(call, item.kind === 'formatted' ? item.value : item);
  const value =
    isCharArray(given.type) || (isCharPointer(given.type) && isWide(given.type))
      ? longText(context, given, isWide(given.type))
      : given;
  const { type } = value;
  if (!isOrdinal(type) && !isString(type) && type.kind !== 'real' && !isCharPointer(type)) {
    const advice = type.kind === 'pointer' || type.kind === 'routine' ? '' : '; write its parts one at a time';
    fail(value.span, `${quote(value.span)} is ${describeValue(value)}, which '${call.name}' cannot show${advice}`);
  }
  if (item.kind !== 'formatted') return [value];
  const width = context.valueAs(item.width, LONGINT, 'a width');
  if (!item.decimals) return [value, width];
  if (type.kind !== 'real') {
    fail(item.decimals.span, `only a real number has decimals, but ${quote(value.span)} is ${describeValue(value)}`);
  }
  return [value, width, context.valueAs(item.decimals, LONGINT, 'the number of decimals')];
}

function write(endsLine: boolean): Intrinsic {
  return (call): Effect => {
    const { context, args } = call;
    const first = args[0] && args[0].kind !== 'formatted' ? shown(call, args[0]) : undefined;
    const [file, items] = fileAndItems(call, 'output', first, endsLine);
    const { element } = file.type;
    const actions = eachItem(call, items, (item) => {
      const at = { context, span: item.span };
      if (!element) return perform(at, PRIMITIVES.write, [file, ...formatted(call, item)], ['var']);
      const record = coerce(context, call.value(item, element), element, `an element of ${quote(file.span)}`);
      return perform(at, PRIMITIVES.writeRecord, [file, record], ['var']);
    });
    if (endsLine) actions.push(perform(call, PRIMITIVES.writeLine, [file], ['var']));
    return { kind: 'simple', actions };
  };
}

function readInto(call: IntrinsicCall, file: File, target: Place, endsLine: boolean): Action {
  const { context } = call;
  const { span } = target;
  const { element } = file.type;
  if (element) {
    const record = builtinCall(context, PRIMITIVES.readRecord, [file], span, element, ['var']);
    if (fitOf(record, target.type) === undefined) {
      const held = `each element of ${quote(file.span)} is ${describeValue(record)}`;
      fail(span, `${quote(span)} is ${describeValue(target)}, but ${held}`);
    }
    return assignment(target, convert(context, record, target.type));
  }
  const isArray = target.type.kind === 'array' && isCharArray(target.type);
  const isDecoded = context.compilation.hasLocale && isString(target.type) && isWide(target.type);
  const type = isArray || isDecoded ? LONG_STRING : readResultType(target.type);
  if (!type) fail(span, `${quote(span)} is ${describeValue(target)}, which '${call.name}' cannot read from text`);
  const args = isArray ? [file, integerConstant(target.type.size / (isWide(target.type) ? 2 : 1), span)] : [file];
  const reading = builtinCall(context, PRIMITIVES.read, args, span, type, ['var']) as BuiltinCall;
  return assignment(target, convert(context, { ...reading, shape: { ...reading.shape, endsLine } }, target.type));
}

function read(endsLine: boolean): Intrinsic {
  return (call): Effect => {
    const { context, args } = call;
    const first = args[0] && checkTarget(context, args[0]);
    const [file, items] = fileAndItems(call, 'input', first, endsLine);
    const actions = eachItem(call, items, (item) =>
      readInto(call, file, item === args[0] ? first : checkTarget(context, item), endsLine && item === items.at(-1)),
    );
    if (endsLine) actions.push(perform(call, PRIMITIVES.readLine, [file], ['var']));
    return { kind: 'simple', actions };
  };
}

function storeText(call: IntrinsicCall, variable: syntax.Argument, items: readonly syntax.Argument[]): Effect {
  const { context, span } = call;
  const parts = items.map((item) =>
    builtinCall(context, PRIMITIVES.str, formatted(call, item), item.span, LONG_STRING),
  );
  const target = context.place(variable);
  if (!isString(target.type) && !(isCharArray(target.type) && target.type.kind === 'array')) {
    wrongArgument(call, target, 'a string variable');
  }
  const text =
    parts.length > 0 ? parts.reduce((a, b) => binary('+', [a, b], LONG_STRING, span)) : stringConstant('', span);
  return simple(assignment(target, convert(context, text, target.type)));
}

function textArgument(call: IntrinsicCall, source: syntax.Argument): Expression {
  const given = call.value(source);
  return isText(given.type) ? longText(call.context, given, false) : wrongArgument(call, given, 'a string');
}

/** The text is parsed once for each result, so it is kept aside if finding or storing one may change it: `val(s[i], i, code)`. */
function steadyText(
  { context }: IntrinsicCall,
  text: Expression,
  targets: readonly Place[],
): [Expression, ...Action[]] {
  const variablesIn = (root: Expression): Variable[] =>
    subexpressionsOf(root).flatMap((part) => (part.kind === 'variable' ? [part.variable] : []));
  const stored = targets.flatMap(variablesIn);
  const mayChange =
    hasSubexpression(targets, ({ kind }) => kind === 'call') ||
    variablesIn(text).some((variable) => stored.includes(variable));
  if (!mayChange) return [text];
  const kept = use(context.temporary('text', LONG_STRING), text.span);
  return [kept, assignment(kept, text)];
}

function readStr(call: IntrinsicCall): Effect {
  const { context } = call;
  const [source, ...items] = argumentsOf(call, 2, MAX_TREE_DEPTH);
  const targets = items.map((item) => checkTarget(context, item));
  const [text, ...keeping] = steadyText(call, textArgument(call, source), targets.slice(0, -1));
  const types: Type[] = [];
  const readings = targets.map((target) => {
    const type = readResultType(target.type) ?? wrongArgument(call, target, 'a variable that text can be read into');
    types.push(type);
    const reading = builtinCall(context, readStrResult([...types]), [text], target.span, type);
    return assignment(target, convert(context, reading, target.type));
  });
  return simple(...keeping, ...readings);
}

function val(call: IntrinsicCall): Effect {
  const { context, span } = call;
  const [source, variable, code] = argumentsOf(call, 2, 3);
  const given = textArgument(call, source);
  const target = checkTarget(context, variable);
  const [text, ...keeping] = steadyText(call, given, code ? [target] : []);
  const type = ['integer', 'real', 'enumeration', 'boolean'].includes(target.type.kind) && readResultType(target.type);
  if (!type) wrongArgument(call, target, 'a variable for a number');
  const store = (place: Place, builtin: Builtin, resultType: Type): Action =>
    assignment(place, convert(context, builtinCall(context, builtin, [text], span, resultType), place.type));
  const result = store(target, valResult(target.type), type);
  if (!code) return simple(result);
  const position = context.place(code);
  if (position.type.kind !== 'integer') {
    wrongArgument(call, position, 'an integer variable for the position of an error');
  }
  return simple(...keeping, result, store(position, valError(target.type), LONGINT));
}

/** ISO mode's `reset(f, 'name')` and `rewrite(f, 'name')`. A file that has a name keeps it. */
function openByName(call: IntrinsicCall): Effect | undefined {
  const { context, span } = call;
  if (context.scope.module.parsed.mode !== 'iso' || call.args.length !== 2) return undefined;
  const [file, name] = call.args.map((node) => call.value(node));
  if (!isText(name.type)) return undefined;
  const [assign] = context.compilation.library.unit('system')?.own('__nameonce') ?? [];
  const calls = [callOverload(context, assign as Overload, [file, name], span, span), call.callWith([file])];
  return simple(...calls.map((it): Action => ({ kind: 'perform', call: it as BuiltinCall })));
}

export const INPUT_OUTPUT_INTRINSICS: Readonly<Record<string, Intrinsic>> = {
  Write: write(false),
  WriteLn: write(true),
  Read: read(false),
  ReadLn: read(true),
  Str: (call) => storeText(call, argumentsOf(call, 2)[1], call.args.slice(0, 1)),
  WriteStr: (call) => storeText(call, argumentsOf(call, 1, MAX_TREE_DEPTH)[0], call.args.slice(1)),
  ReadStr: readStr,
  Val: val,
  Reset: openByName,
  Rewrite: openByName,
};
