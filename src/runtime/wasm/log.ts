/** The detailed log of compiled code. It is written into the arena, and handed on whenever the host gets control. */

import { FrameRecord } from '../call-stack.ts';
import type { DetailedLog } from '../detailed-log.ts';
import { type Arena, Register } from './arena.ts';
import { type Code, ValueType } from './binary/code.ts';
import { i32 } from './binary/instructions.ts';
import { type Body, type Local, set } from './body.ts';

export class LogWriter {
  /** How many accesses wait in the arena. Those of a node count only once they are committed, when it is over. */
  readonly accesses: Local;

  constructor(private readonly body: Body) {
    this.accesses = body.local(ValueType.I32);
  }

  resume(): Code {
    return set(this.accesses, i32.load(0, Register.LoggedAccesses));
  }

  commit(): Code {
    return i32.store(0, Register.LoggedAccesses, this.accesses);
  }

  /** `DetailedLog.arrive`. The driver gives no more fuel than there is room for entries. */
  arrive(node: number, record: Code, frame: Code): void {
    const { body } = this;
    const { log, records } = body.arena;
    const at = body.word(i32.load(0, Register.LoggedBytes));
    body.add(this.commit(), i32.store(0, Register.LoggedBytes, i32.add(at, 4)));
    body.add(i32.store(at, log.nodes, node), i32.store(at, log.frames, frame));
    body.add(i32.store(at, log.depths, i32.div_u(i32.sub(record, records), FrameRecord.Size)));
    body.add(i32.store(at, log.firstAccess, i32.add(this.accesses, i32.load(0, Register.EarlierAccesses))));
  }
}

/** A call of `set` costs more than copying this many by hand. */
const FEW = 24;

function append(
  target: Int32Array | Uint8Array,
  at: number,
  source: Int32Array | Uint8Array,
  start: number,
  count: number,
): void {
  if (count > FEW) target.set(source.subarray(start, start + count), at);
  else for (let index = 0; index < count; index++) target[at + index] = source[start + index];
}

/** Moves what waits in the arena to the log. */
export function flushLog(arena: Arena, log: DetailedLog): void {
  const { words, bytes, log: waiting } = arena;
  const [entries, accesses] = [arena.get(Register.LoggedBytes) >> 2, arena.get(Register.LoggedAccesses)];
  const [entry, access] = [log.length + 1, log.accessCount];
  log.extend(entries, accesses);
  append(log.nodes, entry, words, waiting.nodes >> 2, entries);
  append(log.depths, entry, words, waiting.depths >> 2, entries);
  append(log.frames, entry, words, waiting.frames >> 2, entries);
  append(log.firstAccess, entry, words, waiting.firstAccess >> 2, entries);
  append(log.kinds, access, bytes, waiting.kinds, accesses);
  append(log.choices, access, bytes, waiting.choices, accesses);
  append(log.addresses, access, words, waiting.addresses >> 2, accesses);
  append(log.sizes, access, words, waiting.sizes >> 2, accesses);
  arena.set(Register.LoggedBytes, 0);
  arena.set(Register.LoggedAccesses, 0);
}
