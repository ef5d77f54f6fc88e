// Classes, objects, interfaces and helpers, their members, and generics.

ObjectType
  = "class" "of" target:NamedType { return { kind: 'class-reference-type', span: span(), target }; }
  / HelperStart ancestors:Ancestors "for" extended:(StringType / NamedType) members:Members "end" {
      return { kind: 'object-type', span: span(), form: 'helper', keyword: first().key, ancestors, extended, members };
    }
  / form:("class" / "interface") &";" {
      return { kind: 'object-type', span: span(), form: first().key, ancestors: [], members: [], forward: true };
    }
  / packed:Packed form:ObjectForm (("abstract" / "sealed") !(":" / ","))* ancestors:Ancestors
    guid:("[" @Expression "]")? members:(&";" { return []; } / @Members "end") {
      return { kind: 'object-type', span: span(), form, ...packed, ancestors, guid: guid ?? undefined, members };
    }

ObjectForm = ("class" / "object" / "interface") { return first().key; }

HelperStart = ("class" / "record" / "type") "helper" &("for" / "(")

Ancestors = "(" @NamedType|.., ","| ")" / "" { return []; }

Members = groups:Member* { return groups.flat(); }

Member
  = Field
  / Visibility
  / "class" ("var" / "threadvar") fields:Field* { return fields.map((field) => ({ ...field, ofClass: true })); }
  / "var" @Field*
  / ConstantSection
  / TypeSection
  / ("type" / "const") &Visibility { return []; }
  / Property
  / MethodResolution
  / Heading

Field
  = field:FieldDeclaration isStatic:(";" "static" &";")? (";"+ / &("end" / "case")) {
      return isStatic ? { ...field, ofClass: true } : field;
    }

Visibility
  = strict:"strict"? ("private" / "protected" / "public" / "published") {
      return { kind: 'visibility', span: span(), level: last().key, strict: strict !== null };
    }

MethodResolution
  = ("procedure" / "function") &(GenericName ".") method:NamedType "=" implementation:Identifier ";" {
      return { kind: 'method-resolution', span: span(), routineKind: first().key, method, implementation };
    }

Property
  = ofClass:"class"? "property" property:PropertyAfterKeyword { return { ...property, span: span(), ofClass: ofClass !== null }; }

PropertyAfterKeyword
  = name:Identifier parameters:("[" @ParameterGroup|.., ";"| "]")? type:(":" @ResultType)?
    index:("index" @Expression)? getter:("read" @Designator)? setter:("write" @Designator)?
    storage:PropertyStorage*
    delegated:("implements" @NamedType|1.., ","|)? Hint* ";" marks:(@PropertyMark ";")* {
      return {
        kind: 'property', span: span(), ofClass: false, name, parameters: parameters ?? [],
        type: type ?? undefined, index: index ?? undefined, getter: getter ?? undefined, setter: setter ?? undefined,
        ...Object.assign({}, ...storage),
        delegated: delegated ?? [], isDefault: marks.includes('default'), isCurrent: marks.includes('enumerator'),
      };
    }

PropertyStorage
  = "stored" stored:(!"default" @Expression)? { return stored && { stored }; }
  / "default" defaultValue:Expression { return { defaultValue }; }
  / "nodefault" { return { noDefault: true }; }

PropertyMark = ("default" / "static" / "enumerator" Identifier / Hint+) { return first().key; }

// generics.ts has told the brackets of generics, "⟨" and "⟩", from the operators that look the same.
GenericName
  = specialize:("specialize" &(Identifier ("⟨" / ".")))? name:Identifier
    typeArguments:("⟨" @(StringType / NamedType)|1.., ","| "⟩")? {
      return typeArguments ? { ...name, span: span(), typeArguments, specialize: specialize !== null } : name;
    }

TypeParameters = "⟨" groups:TypeParameterGroup|1.., ";"| "⟩" { return groups.flat(); }

// A specialisation is checked as a whole, so the constraints add nothing and are dropped.
TypeParameterGroup
  = @Identifiers (":" ("class" / "record" / "constructor" / "object" / "interface" / NamedType)|1.., ","|)?
