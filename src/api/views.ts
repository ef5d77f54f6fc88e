/** The plain data that a Session takes and gives. */

export type { Fix } from '../analysis/specialize/inputs.ts';
export type { BreakpointOptions } from '../debugger/breakpoints/record.ts';
export type { SliceRequest } from '../debugger/slicing/criteria.ts';
export type * from '../debugger/views/console.ts';
export type * from '../debugger/views/diagnosis.ts';
export type * from '../debugger/views/pictures.ts';
export type * from '../debugger/views/position.ts';
export type * from '../debugger/views/source.ts';
export type * from '../debugger/views/stops.ts';
export type * from '../debugger/views/tests.ts';
export type * from '../debugger/views/values.ts';
