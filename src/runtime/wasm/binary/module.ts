/** Puts functions together as a module in the binary format. It imports its memory, its table and host functions. */

import { type Code, flatten, pushUnsigned, type ValueType } from './code.ts';

export interface Signature {
  readonly parameters: readonly ValueType[];
  readonly results: readonly ValueType[];
}

export interface Definition {
  readonly locals: readonly ValueType[];
  readonly code: Code;
}

interface Declared {
  readonly type: number;
  readonly exportedAs: string | undefined;
  code?: number[];
}

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;

enum Section {
  Type = 1,
  Import = 2,
  Function = 3,
  Export = 7,
  Code = 10,
}

enum External {
  Function,
  Table,
  Memory,
}

const sized = (bytes: readonly number[]): number[] => pushUnsigned([], bytes.length).concat(bytes);
const name = (text: string): number[] => sized([...Buffer.from(text)]);
const vector = (items: readonly (readonly number[])[]): number[] => pushUnsigned([], items.length).concat(...items);

export class ModuleBuilder {
  private readonly types = new Map<string, { readonly index: number; readonly signature: Signature }>();
  private readonly functions: Declared[] = [];
  private readonly hostFunctions: readonly string[];

  /** The host functions are imported from `host`, and get the first indices. */
  constructor(private readonly hostSignatures: Readonly<Record<string, Signature>>) {
    this.hostFunctions = Object.keys(hostSignatures);
  }

  /** Gives the function's index. */
  declare(signature: Signature, exportedAs?: string): number {
    return this.hostFunctions.length + this.functions.push({ type: this.typeOf(signature), exportedAs }) - 1;
  }

  /** Gives the size of its code. */
  define(index: number, definition: Definition): number {
    const code = encode(definition);
    this.functions[index - this.hostFunctions.length].code = code;
    return code.length;
  }

  call(index: number, args: readonly Code[]): Code {
    return [args, pushUnsigned([0x10], index)];
  }

  callHost(hostFunction: string, args: readonly Code[]): Code {
    return this.call(this.hostFunctions.indexOf(hostFunction), args);
  }

  callThroughTable(signature: Signature, slot: Code, args: readonly Code[]): Code {
    return [args, slot, pushUnsigned([0x11], this.typeOf(signature)), 0];
  }

  toBytes(): Uint8Array {
    const { functions, hostFunctions } = this;
    const hostTypes = hostFunctions.map((field) => this.typeOf(this.hostSignatures[field]));
    const imported = (field: string, ...description: number[]): number[] => [
      ...name('host'),
      ...name(field),
      ...description,
    ];
    const sections: [Section, number[][]][] = [
      [
        Section.Type,
        Array.from(this.types.values(), ({ signature }) => [
          FUNCTION_TYPE,
          ...sized(signature.parameters),
          ...sized(signature.results),
        ]),
      ],
      [
        Section.Import,
        [
          ...hostFunctions.map((field, index) =>
            imported(field, ...pushUnsigned([External.Function], hostTypes[index])),
          ),
          imported('table', External.Table, FUNCTION_REFERENCE, 0, 0),
          imported('memory', External.Memory, 0, 0),
        ],
      ],
      [Section.Function, functions.map(({ type }) => pushUnsigned([], type))],
      [
        Section.Export,
        functions.flatMap(({ exportedAs }, index) =>
          exportedAs === undefined
            ? []
            : [pushUnsigned([...name(exportedAs), External.Function], hostFunctions.length + index)],
        ),
      ],
      [Section.Code, functions.map(({ code }) => code as number[])],
    ];
    return Uint8Array.from(HEADER.concat(...sections.map(([id, items]) => [id].concat(sized(vector(items))))));
  }

  private typeOf(signature: Signature): number {
    const key = `${signature.parameters}:${signature.results}`;
    const type = this.types.get(key) ?? { index: this.types.size, signature };
    this.types.set(key, type);
    return type.index;
  }
}

function encode({ locals, code }: Definition): number[] {
  return sized(flatten([vector(locals.map((type) => [1, type])), code, 0x0b]));
}
