/** The identifiers of interfaces. */

import type { Bytes } from '../../base/source.ts';

/** The 16 bytes of `{00000000-0000-0000-C000-000000000046}`, as they lie in memory. */
export function parseGuid(text: string): Bytes | undefined {
  const groups = /^\{(\w{8})-(\w{4})-(\w{4})-(\w{4})-(\w{12})\}$/.exec(text)?.slice(1);
  const parts = groups?.map((group, index) =>
    index < 3 ? Buffer.from(group, 'hex').reverse() : Buffer.from(group, 'hex'),
  );
  const bytes = Buffer.concat(parts ?? []);
  return bytes.length === 16 ? bytes.toString('latin1') : undefined;
}

/** The 16 bytes that stand for an interface's identifier, which may be any text if the interface is not counted. */
export function bytesOfGuid(identifier: string): Bytes {
  return parseGuid(identifier) ?? identifier.slice(-16).padStart(16, '\0');
}
