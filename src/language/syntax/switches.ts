/** The compiler switches that directives turn on and off, and their values at the start of each mode. */
import type { Mode, SourceFile, Span } from '../../base/source.ts';

export interface Switches {
  /** `$R` */
  readonly rangeChecks: boolean;
  /** `$Q` */
  readonly overflowChecks: boolean;
  /** `$I` */
  readonly ioChecks: boolean;
  /** `$H`: `string` means `ansistring`. */
  readonly longStrings: boolean;
  /** `$B`: `and` and `or` always evaluate both operands. */
  readonly completeBooleans: boolean;
  /** `$J`: typed constants can be assigned. */
  readonly writableConstants: boolean;
  /** `$X`: a function can be called as a procedure. */
  readonly extendedSyntax: boolean;
  /** `$V`: a short string passed as `var` must have the parameter's length. */
  readonly strictVarStrings: boolean;
  /** `$P`: a `var` parameter of type `string` is an open string. */
  readonly openStrings: boolean;
  /** `$T`: `@x` is a typed pointer. */
  readonly typedAddresses: boolean;
  /** `$C` */
  readonly assertions: boolean;
  /** `$zerobasedstrings`: a long string's first character has the index 0. */
  readonly zeroBasedStrings: boolean;
  /** `$bitpacking`: `packed` means `bitpacked`. */
  readonly bitPacking: boolean;
  /** `$codepage`: the encoding in which a wide string reads a literal's bytes. */
  readonly codePage?: string;
  /** Of the switches that only `{$ifopt}` can tell apart here, the letters of those that are on. */
  readonly otherLetters: string;
  /** `$scopedenums` */
  readonly scopedEnums: boolean;
  /** `$interfaces` is `com`, and not `corba`. */
  readonly countedInterfaces: boolean;
  /** `$packrecords`, `$align` and `$A`: the most bytes that a field is aligned to, or 0 for its natural alignment. */
  readonly packRecords: number;
  /** `$packenum` and `$Z`: the fewest bytes that an enumeration takes. */
  readonly packEnum: number;
  /** `$packset`: the unit of a set's size in bytes, or 0 for the fixed sizes of 4 and 32. */
  readonly packSet: number;
  /** `$minfpconstprec`: the fewest bits that a real constant has, 32 or 64. */
  readonly minRealConstantBits: number;
  /** The features of `$modeswitch` that are on, in lower case: `result`, `nestedcomment`, `classicprocvars`, … */
  readonly modeSwitches: ReadonlySet<string>;
}

const MODE_SWITCHES: Record<Mode, readonly string[]> = {
  fpc: ['nestedcomment', 'repeatforward'],
  objfpc: ['nestedcomment', 'repeatforward', 'result', 'class', 'objpas', 'exceptions', 'out', 'defaultparameters'],
  tp: ['classicprocvars', 'duplicatelocals'],
  delphi: ['classicprocvars', 'duplicatelocals', 'result', 'class', 'objpas', 'exceptions', 'out', 'defaultparameters'],
  iso: ['classicprocvars', 'duplicatelocals', 'nestedprocvars', 'nonlocalgoto', 'isounaryminus', 'isoio', 'isomod'],
};

/** The switches that `{$mode}` sets; it leaves the others as they are. */
export function switchesOfMode(mode: Mode): Pick<Switches, 'longStrings' | 'packEnum' | 'packSet' | 'modeSwitches'> {
  const borland = mode === 'tp' || mode === 'delphi';
  return {
    longStrings: mode === 'delphi',
    packEnum: borland ? 1 : 4,
    packSet: borland ? 1 : 0,
    modeSwitches: new Set(MODE_SWITCHES[mode]),
  };
}

export function initialSwitches(mode: Mode): Switches {
  return {
    rangeChecks: false,
    overflowChecks: false,
    ioChecks: true,
    completeBooleans: false,
    writableConstants: true,
    extendedSyntax: true,
    strictVarStrings: mode === 'tp' || mode === 'delphi',
    openStrings: false,
    typedAddresses: false,
    assertions: false,
    scopedEnums: false,
    zeroBasedStrings: false,
    bitPacking: false,
    otherLetters: 'g',
    countedInterfaces: true,
    packRecords: 0,
    minRealConstantBits: 32,
    ...switchesOfMode(mode),
  };
}

/** Where in each file the switches change. Of a file that is included twice, it keeps the later reading. */
export class SwitchHistory {
  private readonly changes = new Map<SourceFile, { offset: number; switches: Switches }[]>();

  enter(file: SourceFile, switches: Switches): void {
    this.changes.set(file, [{ offset: 0, switches }]);
  }

  change(file: SourceFile, offset: number, switches: Switches): void {
    this.changes.get(file)?.push({ offset, switches });
  }

  at({ file, start }: Span): Switches | undefined {
    return this.changes.get(file)?.findLast(({ offset }) => offset <= start)?.switches;
  }
}
