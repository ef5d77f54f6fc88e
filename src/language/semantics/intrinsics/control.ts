/** Intrinsics that change the flow of control. */

import { basename } from 'node:path';
import { lineOf, unwritten } from '../../../base/source.ts';
import { encodeText } from '../../../base/text/encoding.ts';
import { PRIMITIVES } from '../../library/primitives.ts';
import { BOOLEAN, LONG_STRING, LONGINT } from '../../types/standard-types.ts';
import { stringConstant } from '../expressions/build.ts';
import { fail, unbroken } from '../mistakes.ts';
import type { Effect } from '../resolved.ts';
import { argumentsOf, type Intrinsic, type IntrinsicCall, perform, simple } from './intrinsic.ts';

function exit(call: IntrinsicCall): Effect {
  const [node] = argumentsOf(call, 0, 1);
  if (!node) return { kind: 'exit' };
  const { result, name } = call.context.scope.routine;
  if (!result) fail(node.span, `only a function can exit with a value, and '${name}' is not one`);
  return { kind: 'exit', value: call.context.valueAs(node, unbroken(result.type), `the result of '${name}'`) };
}

function halt(call: IntrinsicCall): Effect {
  const [node] = argumentsOf(call, 0, 1);
  return { kind: 'halt', code: node && call.context.valueAs(node, LONGINT, 'the exit code') };
}

function loopJump(kind: 'break' | 'continue'): Intrinsic {
  return (call) => {
    argumentsOf(call, 0);
    if (!call.context.placement.inLoop) fail(call.span, `'${call.name}' must be inside a for, while or repeat loop`);
    return { kind };
  };
}

/** Without `{$C+}` an assertion is checked for mistakes, but never runs. */
function assert(call: IntrinsicCall): Effect {
  const { context, span } = call;
  const [condition, message] = argumentsOf(call, 1, 2);
  const place = `${encodeText(basename(span.file.path), 'utf-8')}, line ${lineOf(span)}`;
  const args = [context.valueAs(condition, BOOLEAN, 'an assertion'), stringConstant(place, unwritten(span))];
  if (message) args.push(context.valueAs(message, LONG_STRING, "an assertion's message"));
  return context.switchesAt(span).assertions ? simple(perform(call, PRIMITIVES.assert, args)) : simple();
}

export const CONTROL_INTRINSICS: Readonly<Record<string, Intrinsic>> = {
  Exit: exit,
  Halt: halt,
  Break: loopJump('break'),
  Continue: loopJump('continue'),
  Assert: assert,
};
