/** The part of the WebAssembly API that pdbg uses. Node has it, but its type declarations leave it to the DOM's. */

export interface LinearMemory {
  readonly buffer: ArrayBuffer;
}

export interface FunctionTable {
  set(slot: number, exported: unknown): void;
}

interface Api {
  Memory: new (limits: { initial: number; maximum: number }) => LinearMemory;
  Table: new (limits: { element: 'anyfunc'; initial: number }) => FunctionTable;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { readonly exports: Readonly<Record<string, unknown>> };
}

/** It is missing under `node --jitless`. */
export const webAssembly = (globalThis as { WebAssembly?: Api }).WebAssembly as Api;

export const WASM_PAGE_SIZE = 65536;
