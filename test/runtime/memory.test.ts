import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Heap, Tag } from '../../src/runtime/memory/heap.ts';
import { EMPTY_IMAGE, restoreImage, saveImage, writtenSince } from '../../src/runtime/memory/image.ts';
import { Memory } from '../../src/runtime/memory/memory.ts';
import { start } from '../support/run.ts';

const SPAN = 20_000;
const range = fc.record({ address: fc.integer({ min: 4096, max: SPAN }), size: fc.integer({ min: 1, max: 5000 }) });
const operation = fc.oneof(
  fc.record({ kind: fc.constant('fill'), range, byte: fc.constantFrom(0, 7) }),
  fc.record({ kind: fc.constant('copy'), range, from: fc.integer({ min: 4096, max: SPAN }) }),
  fc.record({ kind: fc.constant('save') }),
  fc.record({ kind: fc.constant('restore'), which: fc.nat() }),
);

test('memory and its images agree with a plain array, where -1 is unassigned', () => {
  const property = fc.property(fc.array(operation, { maxLength: 25, size: 'max' }), (operations) => {
    const memory = new Memory();
    let [image, model] = [EMPTY_IMAGE, new Int8Array(SPAN + 5000).fill(-1)];
    const saved = [{ image, model: model.slice() }];
    for (const [time, it] of operations.entries()) {
      if (it.kind === 'fill') {
        memory.fill(it.range.address, it.range.size, String.fromCharCode(it.byte));
        model.fill(it.byte, it.range.address, it.range.address + it.range.size);
      } else if (it.kind === 'copy') {
        memory.copy(it.from, it.range.address, it.range.size, false);
        model.copyWithin(it.range.address, it.from, it.from + it.range.size);
      } else if (it.kind === 'save') {
        image = saveImage(memory, image, time);
        saved.push({ image, model: model.slice() });
      } else {
        const target = saved[it.which % saved.length];
        restoreImage(memory, image, target.image);
        [image, model] = [target.image, target.model.slice()];
      }
    }
    return model.every((byte, at) => memory.bytes[at] === Math.max(byte, 0) && memory.isAssigned(at) === byte >= 0);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('an image knows which cards were written after a time', () => {
  const memory = new Memory();
  memory.fill(4096, 4, 'a');
  const first = saveImage(memory, EMPTY_IMAGE, 10);
  memory.fill(4200, 4, 'a');
  const second = saveImage(memory, first, 20);
  const written = (address: number, time: number) => writtenSince(second, { address, size: 4 }, time);
  expect([written(4096, 0), written(4096, 10), written(4200, 10), written(9000, 0)]).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

test('a block holds what was asked for, and not much more', () => {
  const heap = new Heap(new Memory());
  const property = fc.property(fc.oneof(fc.nat(600), fc.nat(300_000)), (size) => {
    const capacity = heap.capacityOf(heap.take(size, Tag.Plain, size));
    return capacity >= size && capacity <= 1.25 * size + 16;
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

function bytesAfter(source: string): number {
  const { execution } = start(source);
  expect(execution.run({}).reason).toBe('end');
  return execution.snapshot().bytesBeyond(undefined);
}

test('a huge array costs only the pages that are touched', () => {
  expect(bytesAfter('var a: array[1..100000000] of longint; begin a[99999999] := 1 end.')).toBeLessThan(100_000);
});

test('strings and dynamic arrays are reclaimed', () => {
  const source = `type r = record s: ansistring; a: array of ansistring end;
    function make(n: longint; const parts: array of ansistring): r; var copy: r;
    begin str(n, copy.s); setlength(copy.a, 2); copy.a[1] := copy.s + parts[0]; make := copy end;
    var i: longint; kept: r;
    begin for i := 1 to 20000 do kept := make(i, [kept.s + 'x']) end.`;
  expect(bytesAfter(source)).toBeLessThan(100_000);
});

test('disposed blocks are used again, after a while', () => {
  const source = `var p: ^shortstring; i: longint; begin for i := 1 to 60000 do begin new(p); p^ := 'x'; dispose(p) end end.`;
  expect(bytesAfter(source)).toBeLessThan(7_000_000);
});
