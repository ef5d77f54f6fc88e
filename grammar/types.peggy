// Types.

Type
  = ObjectType
  / PackableType
  / PointerType
  / StringType
  / ProceduralType
  / Enumeration
  / &("specialize" Identifier) @NamedType
  / Subrange
  / NamedType

NamedType
  = names:GenericName|1.., "."| {
      return { kind: 'named-type', span: span(), qualifiers: names.slice(0, -1), name: names.at(-1) };
    }

StringType
  = "string" length:("[" @Expression "]")? {
      return { kind: 'string-type', span: span(), length: length ?? undefined };
    }

Subrange = low:Sum ".." high:Sum { return { kind: 'subrange-type', span: span(), low, high }; }

// `(a)..b` and `(a) * 2..b` are subranges.
Enumeration
  = "(" members:Enumerator|1.., ","| ")" !(".." / !Comparison !"**" Operator) {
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
  = packed:Packed type:(ArrayType / RecordType / SetType) { return { ...type, span: span(), ...packed }; }
  / Packed type:FileType { return { ...type, span: span() }; }

Packed = word:("packed" / "bitpacked")? { return { packed: word !== null, bitPacked: word !== null && first().key === 'bitpacked' }; }

ArrayType
  = "array" indices:("[" @Type|1.., ","| "]")? "of" element:Type {
      return { kind: 'array-type', indices: indices ?? [], element };
    }

SetType = "set" "of" element:Type { return { kind: 'set-type', element }; }

FileType = "file" element:("of" @Type)? { return { kind: 'file-type', span: span(), element: element ?? undefined }; }

RecordType
  = "record" members:Members variantPart:VariantPart? "end" {
      const isPlain = members.every((member) => member.kind === 'field-declaration' && !member.ofClass);
      if (isPlain) return { kind: 'record-type', fields: members, variantPart: variantPart ?? undefined };
      return { kind: 'object-type', form: 'record', ancestors: [], members, variantPart: variantPart ?? undefined };
    }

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
    ofObject:("of" "object")?
    nested:("is" "nested")? (";"? CallingConvention !(":" / "," / "="))* {
      return { kind: 'procedural-type', span: span(), ...signature, nested: nested !== null, ofObject: ofObject !== null };
    }

Hint = "deprecated" String? / "experimental" / "platform" / "unimplemented" / "library"
