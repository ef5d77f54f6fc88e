// Blocks, declaration sections and routines.

Block = declarations:Declarations body:Body { return { kind: 'block', span: span(), declarations, body }; }

Body = Compound / "asm" { unsupported('inline assembler is'); }

Declarations = groups:(Section / Routine)* { return groups.flat(); }

Section
  = "var" items:VariableDeclaration+ { return section('variable-section', items); }
  / "threadvar" items:VariableDeclaration+ { return section('variable-section', items); }
  / ConstantSection
  / TypeSection
  / "label" items:Label|1.., ","| ";" { return section('label-section', items); }
  / head:Property others:(&(Identifier (":" / "[")) @PropertyAfterKeyword)* { return [head, ...others]; }
  / "exports" { unsupported('libraries are'); }

ConstantSection = ("const" / "resourcestring") items:ConstantDeclaration+ { return section('constant-section', items); }

TypeSection = "type" items:TypeDeclaration+ { return section('type-section', items); }

ConstantDeclaration
  = name:Identifier type:(":" @Type)? "=" value:Initializer Hint* ";" {
      return { kind: 'constant-declaration', span: span(), name, type: type ?? undefined, value };
    }

CodePage = name:Identifier &{ return name.key === 'ansistring'; } "(" { unsupported('strings with a code page are'); }

TypeDeclaration
  = generic:("generic" &Identifier)? name:Identifier typeParameters:TypeParameters? "="
    distinct:(!HelperStart "type" CodePage?)? type:Type Hint* ";" {
      return {
        kind: 'type-declaration', span: span(), name, distinct: distinct !== null, type,
        typeParameters: typeParameters ?? undefined, generic: generic !== null,
      };
    }

VariableDeclaration
  = names:Identifiers ":" type:Type Hint* absolute:Absolute? value:("=" @Initializer)? Hint* ";" Linkage* {
      return {
        kind: 'variable-declaration', span: span(), names, type,
        value: value ?? undefined, absolute: absolute ?? undefined,
      };
    }

Absolute
  = "absolute" "INTEGER" { unsupported('variables at a fixed address are'); }
  / "absolute" @Expression

Linkage
  = "external" !(":" / ",") { unsupported('external libraries are'); }
  / ("cvar" / "public" / "export") ("name" String)? ";"

ExportedRoutine = heading:Heading { return { kind: 'routine', span: span(), heading }; }

Routine
  = heading:Heading block:(
      &{ return heading.directives.some(({ key }) => key === 'forward'); }
      / @Block ";"
    ) { return { kind: 'routine', span: span(), heading, block }; }

Heading
  = generic:"generic"? ofClass:"class"? start:(ProcedureHeading / FunctionHeading / OperatorHeading)
    directives:(";"? @(Directive / "[" @Directive|1.., ","| "]"))* ";" {
      return {
        kind: 'heading', span: span(), ...start, directives: directives.flat(),
        message: directives.flat().find(({ message }) => message)?.message,
        ofClass: ofClass !== null, generic: generic !== null,
      };
    }

ProcedureHeading
  = ("procedure" / "constructor" / "destructor") name:RoutineName signature:Parameters {
      return { routineKind: first().key, ...name, ...signature };
    }

FunctionHeading
  = "function" name:RoutineName signature:(FunctionSignature / &";" @Parameters) {
      return { routineKind: 'function', ...name, ...signature };
    }

OperatorHeading
  = "operator" qualifiers:Qualifier* name:OperatorName parameters:Parameters
    result:(@(!Directive @Identifier)? ":" @ResultType)? {
      return {
        routineKind: 'operator', qualifiers, name, ...parameters,
        resultName: result?.[0] ?? undefined, result: result?.[1],
      };
    }

RoutineName
  = qualifiers:Qualifier* name:Identifier typeParameters:TypeParameters? {
      return { qualifiers, name, typeParameters: typeParameters ?? undefined };
    }

// The `TList<T>.` before the name of a method.
Qualifier = @GenericName "."

OperatorName
  = (Operator / ":=" / "not") { return identifier(first()); }
  / Identifier

Directive "DIRECTIVE"
  = "external" { unsupported('external libraries are'); }
  / "assembler" { unsupported('assembler routines are'); }
  / "message" message:(Identifier / Integer / String) { return { ...identifier(first()), message }; }
  / !FieldStart !("public" !("name" "STRING" / ";" / "]")) (
      CallingConvention / Hint / "forward" / "overload" / "inline" / "noinline" / "noreturn" / "nostackframe"
      / "iocheck" / "local" / "interrupt" / "varargs" / "export" / "public" ("name" String)? / "alias" ":" String
      / MethodDirective !"="
    ) { return identifier(first()); }

// In a class, a field may follow a method, and have the name of a directive.
FieldStart = Identifiers ":" !"STRING"

MethodDirective
  = "virtual" Integer? / "dynamic" / "override" / "abstract" / "reintroduce" / "static" / "final"
  / ("enumerator" / "dispid") (Identifier / Integer / String)

CallingConvention = "cdecl" / "far" / "near" / "pascal" / "register" / "safecall" / "stdcall" / "winapi"

FunctionSignature = parameters:Parameters ":" result:ResultType { return { ...parameters, result }; }

ResultType = StringType / NamedType

Parameters
  = "(" parameters:ParameterGroup|.., ";"| ")" { return { parameters, parametersSpan: span() }; }
  / "" { return { parameters: [] }; }

ParameterGroup
  = RoutineParameter
  / passing:Passing names:Identifiers type:(":" @ParameterType)? defaultValue:("=" @Expression)?
    &{ return type !== null || passing !== 'value'; } {
      return {
        kind: 'parameter-group', span: span(), passing, names,
        type: type ?? undefined, defaultValue: defaultValue ?? undefined,
      };
    }

Passing
  = ("var" / "const" / ("out" / "constref") &Identifier) { return first().key; }
  / "" { return 'value'; }

RoutineParameter
  = heading:("procedure" @Identifier @Parameters / "function" @Identifier @FunctionSignature) {
      const type = { kind: 'procedural-type', span: span(), ...heading[1], nested: true };
      return { kind: 'parameter-group', span: span(), passing: 'value', names: [heading[0]], type };
    }

ParameterType
  = packed:Packed "array" "[" bounds:ConformantBounds|1.., ";"| "]" "of" element:ParameterType {
      return { kind: 'conformant-array-type', span: span(), ...packed, bounds, element };
    }
  / "array" "of" "const" { return { kind: 'array-of-const-type', span: span() }; }
  / packed:Packed "array" "of" element:ParameterType {
      return { kind: 'array-type', span: span(), ...packed, indices: [], element };
    }
  / StringType
  / FileType
  / NamedType

ConformantBounds
  = low:Identifier ".." high:Identifier ":" type:NamedType {
      return { kind: 'conformant-bounds', span: span(), low, high, type };
    }
