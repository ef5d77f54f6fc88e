/** The exception classes of `sysutils`. */

import { LONG_STRING, LONGINT } from '../../types/standard-types.ts';
import type { ClassType, RecordType } from '../../types/types.ts';
import type { Compilation } from '../compilation.ts';

const INSTANCE: RecordType = {
  kind: 'record',
  name: 'Exception',
  fields: [
    { name: 'ClassName', type: LONG_STRING, offset: 0 },
    { name: 'Message', type: LONG_STRING, offset: 8 },
    { name: 'ClassId', type: LONGINT, offset: 16 },
    { name: 'ErrorCode', type: LONGINT, offset: 20 },
  ],
  size: 24,
  alignment: 8,
};

/** Each class with its children, parents first. */
const CHILDREN: Readonly<Record<string, string>> = {
  Exception: `EExternal EHeapMemoryError EInOutError EInvalidCast EConvertError EFormatError EAbort EAbstractError
    EAssertionFailed EArgumentException ENotImplemented ENotSupportedException EOSError EInvalidOpException EListError
    EVariantError EDirectoryNotFoundException EFileNotFoundException EPathNotFoundException`,
  EExternal: 'EIntError EMathError EAccessViolation EStackOverflow EControlC EPrivilege EExternalException',
  EIntError: 'EDivByZero ERangeError EIntOverflow',
  EMathError: 'EInvalidOp EZeroDivide EOverflow EUnderflow EInvalidArgument',
  EAccessViolation: 'EBusError',
  EHeapMemoryError: 'EOutOfMemory EInvalidPointer',
  EArgumentException: 'EArgumentOutOfRangeException EArgumentNilException',
};

export function exceptionClassNames(): string[] {
  return ['Exception', ...Object.values(CHILDREN).flatMap((names) => names.split(/\s+/))];
}

export function addClass({ classes }: Compilation, name: string, parent?: ClassType): ClassType {
  const type: ClassType = {
    kind: 'class',
    name,
    id: classes.length,
    parent,
    instance: INSTANCE,
    size: 8,
    alignment: 8,
  };
  classes.push(type);
  return type;
}

export function addExceptionClasses(compilation: Compilation): void {
  const byName = new Map([['Exception', addClass(compilation, 'Exception')]]);
  for (const [parent, names] of Object.entries(CHILDREN)) {
    for (const name of names.split(/\s+/)) byName.set(name, addClass(compilation, name, byName.get(parent)));
  }
}
