/** What a host stores between sessions: the breakpoints, watches and predicates, with the text that they were set on. */

export type { Memento } from '../debugger/persistence/memento.ts';
export { mergeMementos } from '../debugger/persistence/merge.ts';
export { isMemento } from '../debugger/persistence/validation.ts';
