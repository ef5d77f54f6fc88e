// Types.

Type
  = Helper
  / PackableType
  / PointerType
  / StringType
  / ProceduralType
  / Enumeration
  / ClassType
  / "object" { unsupported('objects are'); }
  / "interface" { unsupported('interfaces are'); }
  / ("specialize" Identifier / Identifier) "<" { unsupported('generics are'); }
  / Subrange
  / NamedType

Helper = ("record" / "type") "NAME" "for" { unsupported('type helpers are'); }

NamedType
  = head:Identifier name:("." @Identifier)? {
      return { kind: 'named-type', span: span(), unit: name ? head : undefined, name: name ?? head };
    }

StringType
  = "string" length:("[" @Expression "]")? {
      return { kind: 'string-type', span: span(), length: length ?? undefined };
    }

Subrange = low:Sum ".." high:Sum { return { kind: 'subrange-type', span: span(), low, high }; }

// `(a)..b` and `(a) * 2..b` are subranges.
Enumeration
  = "(" members:Enumerator|1.., ","| ")" !(".." / AddingOperator / MultiplyingOperator) {
      return { kind: 'enumeration-type', span: span(), members };
    }

Enumerator
  = name:Identifier value:(("=" / ":=") @Expression)? {
      return { kind: 'enumerator', span: span(), name, value: value ?? undefined };
    }

// ISO 7185 allows `@` for `^`.
PointerType
  = ("^" / "@") target:(NamedType / StringType / FileType) !".." {
      return { kind: 'pointer-type', span: span(), target };
    }

PackableType
  = packed:Packed type:(ArrayType / RecordType / SetType) { return { ...type, span: span(), packed }; }
  / Packed type:FileType { return { ...type, span: span() }; }
  / "packed" ("object" / "class") { unsupported('classes and objects are'); }

Packed = word:("packed" / "bitpacked")? { return word !== null; }

ArrayType
  = "array" indices:("[" @Type|1.., ","| "]")? "of" element:Type {
      return { kind: 'array-type', indices: indices ?? [], element };
    }

SetType = "set" "of" element:Type { return { kind: 'set-type', element }; }

FileType = "file" element:("of" @Type)? { return { kind: 'file-type', span: span(), element: element ?? undefined }; }

RecordType = "record" Sections? list:FieldList Method? "end" { return { kind: 'record-type', ...list }; }

Method
  = Visibility? ("procedure" / "function" / "constructor" / "class" / "property") {
      unsupported('records with methods are');
    }
  / Visibility Identifier { unsupported('records with private and public parts are'); }

Sections = ("var" / "const" / "type") { unsupported('records with var, const and type sections are'); }

Visibility = "private" / "public"

FieldList
  = fields:FieldDeclaration|.., ";"| ";"* variantPart:VariantPart? {
      return { fields, variantPart: variantPart ?? undefined };
    }

FieldDeclaration
  = names:Identifiers ":" type:Type Hint* { return { kind: 'field-declaration', span: span(), names, type }; }

VariantPart
  = "case" tag:(@Identifier ":")? tagType:Type "of" variants:Variant|1.., ";"| ";"* {
      return { kind: 'variant-part', span: span(), tag: tag ?? undefined, tagType, variants };
    }

Variant
  = labels:Element|1.., ","| ":" "(" list:FieldList ")" { return { kind: 'variant', span: span(), labels, ...list }; }

ProceduralType
  = signature:("procedure" @Parameters / "function" @FunctionSignature)
    ("of" "object" { unsupported('method pointers (of object) are'); })?
    nested:("is" "nested")? (";"? CallingConvention !(":" / "," / "="))* {
      return { kind: 'procedural-type', span: span(), ...signature, nested: nested !== null };
    }

ClassType
  = "class" "(" parent:NamedType ")" (Visibility* "end" / &";") {
      return { kind: 'class-type', span: span(), parent };
    }
  / "class" { context.refuse(first().span, 'classes are not supported, except exception classes with no members'); }

Hint = "deprecated" String? / "experimental" / "platform" / "unimplemented" / "library"
