import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytesNotShared, PagedBytes } from '../../src/runtime/io/paged-bytes.ts';

const offset = fc.oneof(fc.nat(100_000), fc.constantFrom(0, 32_767, 32_768, 65_536));
const change = fc.oneof(
  fc.record({ write: offset, letter: fc.constantFrom('a', '\xff'), count: fc.integer({ min: 1, max: 40_000 }) }),
  fc.record({ resize: offset }),
  fc.record({ restore: fc.nat() }),
  fc.record({ freeze: fc.constant(true) }),
);

test('paged bytes behave as a string does, and no later change reaches a snapshot', () => {
  const property = fc.property(fc.array(change, { maxLength: 25, size: 'max' }), offset, (changes, looked) => {
    let bytes = new PagedBytes();
    let model = '';
    const snapshots = [{ frozen: bytes.freeze(), model }];
    for (const each of changes) {
      if ('write' in each) {
        const text = each.letter.repeat(each.count);
        bytes.write(each.write, text);
        model = model.slice(0, each.write).padEnd(each.write, '\0') + text + model.slice(each.write + each.count);
      } else if ('resize' in each) {
        bytes.resize(each.resize);
        model = model.slice(0, each.resize).padEnd(each.resize, '\0');
      } else if ('restore' in each) {
        const snapshot = snapshots[each.restore % snapshots.length];
        [bytes, model] = [new PagedBytes(snapshot.frozen), snapshot.model];
      } else {
        snapshots.push({ frozen: bytes.freeze(), model });
      }
      if (bytes.byteAt(looked) !== (looked < model.length ? model.charCodeAt(looked) : -1)) return false;
    }
    return bytes.text() === model && snapshots.every((each) => new PagedBytes(each.frozen).text() === each.model);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a snapshot of a long text costs only what changed', () => {
  const bytes = new PagedBytes();
  bytes.write(0, 'x'.repeat(4_000_000));
  const before = bytes.freeze();
  bytes.write(bytes.length, 'more');
  expect(bytesNotShared(bytes.freeze(), before)).toBeLessThan(40_000);
});
