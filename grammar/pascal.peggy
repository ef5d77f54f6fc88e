// Pascal: ISO 7185, Turbo Pascal and Free Pascal. The actions build the nodes of src/language/syntax/tree.ts.
//
// The input is tokens, not characters (see scripts/generate-parser.js): "begin" matches that word in any letter case,
// and "NAME", "INTEGER", "REAL" and "STRING" match any token of that kind. No alternative that can fail starts by
// parsing a nested construct, so the time is linear.

{
  const { context } = options;
  const { tokens } = context;
  context.position = offset;

  /** The span of what the rule has matched. */
  function span() {
    const { start, end } = range();
    return context.spanOf(start, end);
  }

  /** The rule's first token. */
  function first() {
    return tokens[offset()];
  }

  /** The rule's last token. */
  function last() {
    return tokens[range().end - 1];
  }

  /** The span from the rule's start to just before the token at `end`. */
  function spanTo(end) {
    return context.spanOf(offset(), end);
  }

  function identifier(token) {
    return { kind: 'identifier', span: token.span, name: token.text, key: token.key };
  }

  function section(kind, items) {
    return { kind, span: span(), keyword: first().span, items };
  }

  function clause(statements) {
    return { kind: 'clause', span: span(), keyword: first().span, statements };
  }

  function unsupported(feature, token = first()) {
    context.refuse(token.span, `${feature} not supported`);
  }

  /** Builds the tree of `head` and the operations after it. Those of one precedence lean left. */
  function associate(head, operations) {
    return operations.length === 0 ? head : climb(head, offset(), operations.reverse(), 0);
  }

  /** Takes the operations that bind tighter than `above` from the end of `pending`. `head` starts at the token `start`. */
  function climb(head, start, pending, above) {
    let left = head;
    while (pending.length > 0 && pending[pending.length - 1].precedence > above) {
      const { at, precedence, right: next } = pending.pop();
      const right = climb(next, at + 1, pending, precedence);
      const span = context.spanOf(start, pending.length > 0 ? pending[pending.length - 1].at : range().end);
      left = { kind: 'binary', span, operator: tokens[at].key, operatorSpan: tokens[at].span, left, right };
    }
    return left;
  }
}

File
  = Unit
  / "library" { unsupported('libraries are'); }
  / Program

Program
  = heading:ProgramHeading? uses:Uses? block:Block "." {
      return { kind: 'program', span: span(), heading: heading ?? undefined, uses: uses ?? undefined, block };
    }

ProgramHeading
  = "program" name:DottedName parameters:("(" @Identifiers? ")")? ";" {
      return { kind: 'program-heading', span: span(), name, parameters: parameters ?? [] };
    }

Unit
  = "unit" name:DottedName Hint* ";" exported:Interface implementation:Implementation
    initialization:Initialization? finalization:Finalization? endKeyword:End "." {
      return {
        kind: 'unit', span: span(), name, interface: exported, implementation, endKeyword,
        initialization: initialization ?? undefined, finalization: finalization ?? undefined,
      };
    }

Interface
  = "interface" uses:Uses? declarations:(Section / ExportedRoutine)* {
      return { kind: 'unit-part', span: span(), uses: uses ?? undefined, declarations: declarations.flat() };
    }

Implementation
  = "implementation" uses:Uses? declarations:Declarations {
      return { kind: 'unit-part', span: span(), uses: uses ?? undefined, declarations };
    }

Initialization = ("initialization" / "begin") statements:Statements { return clause(statements); }

Finalization = "finalization" statements:Statements { return clause(statements); }

Uses = "uses" units:UsedUnit|1.., ","| ";" { return section('uses', units); }

UsedUnit = name:DottedName path:("in" @String)? { return { kind: 'used-unit', span: span(), name, path: path?.value }; }

DottedName
  = parts:Identifier|1.., "."| {
      const name = parts.map((part) => part.name).join('.');
      return { kind: 'identifier', span: span(), name, key: name.toLowerCase() };
    }

Identifiers = Identifier|1.., ","|

Identifier "NAME" = ("NAME" / ContextualWord) { return identifier(first()); }

// These have a meaning of their own only where no name could stand.
ContextualWord
  = "absolute" / "as" / "at" / "constref" / "external" / "generic" / "is" / "nested" / "on" / "operator" / "out"
  / "shl" / "shr" / "xor" / "specialize" / "assembler" / "forward" / "cvar" / "private" / "public" / "export"
  / "alias" / "name" / "deprecated" / "experimental" / "platform" / "unimplemented"
  / "cdecl" / "far" / "inline" / "interrupt" / "iocheck" / "local" / "near" / "noinline" / "noreturn"
  / "nostackframe" / "overload" / "pascal" / "register" / "safecall" / "stdcall" / "varargs" / "winapi"
  / "exists" / "forall" / "zenka" / "assert" / "loop" / "always" / "from" / "by" / "next"
  / "abstract" / "default" / "dispid" / "dynamic" / "enumerator" / "final" / "helper" / "implements" / "index"
  / "message" / "nodefault" / "override" / "protected" / "published" / "read" / "reintroduce" / "sealed" / "static"
  / "stored" / "strict" / "virtual" / "write"

End = "end" { return first().span; }

Colon = ":" { return first().span; }
