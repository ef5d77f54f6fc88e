/** Raising exceptions, the faults that `sysutils` turns into them included, and failing when nothing handles one. */

import type { Bytes } from '../base/source.ts';
import { terminalSafe } from '../base/text/display.ts';
import type { FlowNode } from '../language/flow/graph.ts';
import type { ClassType, Field } from '../language/types/types.ts';
import { Fault } from '../language/values/fault.ts';
import type { Failure } from './execution.ts';
import { decodedMessage, OperandFault, pointerProblem } from './faults.ts';
import { innermostFrames, usersDepth } from './frames.ts';
import { Cell } from './memory/cell.ts';
import { Tag } from './memory/heap.ts';
import type { Processor } from './processor.ts';

/** Thrown to stop the run, before the node that is running has any effect. */
export class Failed {
  constructor(readonly failure: Failure) {}
}

const UNHANDLED = 217;
const ORIGINS_KEPT = 8;

/** The class and the message of the exception that each run-time error raises. */
const EXCEPTIONS: Record<number, readonly [string, string]> = {
  2: ['EInOutError', 'File not found'],
  3: ['EInOutError', 'Invalid filename'],
  5: ['EInOutError', 'Access denied'],
  100: ['EInOutError', 'Read past end of file'],
  101: ['EInOutError', 'Disk Full'],
  102: ['EInOutError', 'File not assigned'],
  103: ['EInOutError', 'File not open'],
  104: ['EInOutError', 'File not open for input'],
  105: ['EInOutError', 'File not open for output'],
  106: ['EInOutError', 'Invalid input'],
  200: ['EDivByZero', 'Division by zero'],
  201: ['ERangeError', 'Range check error'],
  203: ['EOutOfMemory', 'Out of memory'],
  204: ['EInvalidPointer', 'Invalid pointer operation'],
  205: ['EOverflow', 'Floating point overflow'],
  207: ['EInvalidOp', 'Invalid floating point operation'],
  208: ['EZeroDivide', 'Floating point division by zero'],
  211: ['EAbstractError', 'Abstract method called'],
  215: ['EIntOverflow', 'Arithmetic overflow'],
  216: ['EAccessViolation', 'Access violation'],
  219: ['EInvalidCast', 'Invalid type cast'],
  227: ['EAssertionFailed', 'Assertion failed'],
};

/** Raises the exception for a fault of the running node, and gives the node to go on at. Or throws `Failed`. */
export function raiseFault(processor: Processor, fault: Fault): FlowNode {
  const operands = fault instanceof OperandFault ? fault.operands : [];
  const cause = fault.message + processor.formatOperands(operands);
  const [name, message] = fault.exception
    ? [fault.exception.className, fault.exception.message]
    : (EXCEPTIONS[fault.code] ?? []);
  const { classes, exceptions } = processor.program.checked;
  if (exceptions !== 'faults' || !name)
    throw new Failed(failureHere(processor, new Fault(fault.code, cause), operands));
  const failure = failureHere(processor, new Fault(UNHANDLED, `${cause} (${name} is not handled)`), operands);
  const next = handlerOrFail(processor, failure);
  // The classes of faults are left out of a program that has no `try`.
  const type = classes.find((known) => known.inLibrary && known.name === name);
  if (!type) throw new Failed(failure);
  fault.whenHandled?.();
  putInFlight(processor, instantiate(processor, type, message ?? '', fault.code), failure);
  return next;
}

/** Like `raiseFault`, for `raise`. An exception that is raised again keeps the place where it was first. */
export function raiseException(processor: Processor, exception: number): FlowNode {
  const type = classOfException(processor, exception);
  if (!type) throw new Fault(216, `the exception to be raised ${pointerProblem(processor, exception)}`);
  const first = processor.origins.find((origin) => origin.exception === exception);
  const failure = first?.failure ?? failureHere(processor, unhandled(processor, exception, type), []);
  const next = handlerOrFail(processor, failure);
  putInFlight(processor, exception, failure);
  return next;
}

/** The class of an object that has not been freed. */
export function classOfException({ program, heap, memory }: Processor, object: number): ClassType | undefined {
  return heap.has(object, Tag.Plain) ? program.checked.classes[memory.peek(object) - 1] : undefined;
}

/** The field that holds the message, if the class descends from `Exception`. */
export function messageField({ instance }: ClassType): Field | undefined {
  return instance.fields.find(({ name, type }) => name === 'FMessage' && type.kind === 'longString');
}

function unhandled(processor: Processor, exception: number, type: ClassType): Fault {
  const field = messageField(type);
  const text = field && terminalSafe(decodedMessage(processor, processor.strings.load(exception + field.offset)));
  return new Fault(UNHANDLED, `${type.name} is raised, and not handled${field ? `: ${text}` : ''}`);
}

/** A failure inside the library is that of the user's call which led there, and has that call's arguments as operands. */
function failureHere(processor: Processor, fault: Fault, operands: Failure['operands']): Failure {
  const { time, step, stack } = processor;
  const depth = usersDepth(processor);
  const frames = innermostFrames(processor, depth);
  const { node } = frames[0];
  if (depth === stack.depth || node.kind !== 'call') return { time, step, fault, node, operands, frames, depth };
  const called = stack.activationAt(depth + 1);
  return { time: called, step: step - Number(node.beginsStep), fault, node, operands: node.call.args, frames, depth };
}

/** With no `try` on the whole stack the run stops at once, so that its frames can still be looked at. */
function handlerOrFail({ program: { nodes }, stack, at }: Processor, failure: Failure): FlowNode {
  const first = nodes[at].onException;
  let next = first;
  for (let depth = stack.depth; next?.kind === 'unwind'; depth--) next = nodes[stack.callAt(depth)]?.onException;
  if (!first || !next) throw new Failed(failure);
  return first;
}

function instantiate({ heap, memory, values }: Processor, type: ClassType, message: Bytes, code: number): number {
  const { size, fields, classField } = type.instance;
  const exception = heap.allocate(size, Tag.Plain, size);
  memory.fill(exception, size, '\0');
  for (const field of fields) {
    const value =
      field === classField
        ? type.id
        : field.name === 'FMessage'
          ? message
          : field.name === 'ErrorCode'
            ? code
            : undefined;
    if (value !== undefined) values.store(exception + field.offset, field.type, value);
  }
  return exception;
}

function putInFlight(processor: Processor, exception: number, failure: Failure): void {
  const others = processor.origins.filter((origin) => origin.exception !== exception);
  processor.origins = [{ exception, failure }, ...others].slice(0, ORIGINS_KEPT);
  processor.memory.storeCell(processor.layout.exceptionAddress, Cell.Uint64, exception);
}
