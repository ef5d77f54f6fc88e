// Expressions, and the values of typed constants.

// One loop for all the operators is much quicker than a rule for each precedence.
Expression = head:Factor operations:Operation* { return associate(head, operations); }

Sum = head:Factor operations:(!Comparison @Operation)* { return associate(head, operations); }

Product = head:Factor operations:(!(level:Operator &{ return level < 3; }) @Operation)* { return associate(head, operations); }

Power = head:Factor operations:(&"**" @Operation)* { return associate(head, operations); }

Operation = precedence:Operator right:Factor { return { at: offset(), precedence, right }; }

// It gives its precedence.
Operator "OPERATOR"
  = ("=" / "<>" / "<" / "<=" / ">" / ">=" / "in" / "is") { return 1; }
  / ("+" / "-" / "or" / "xor" / "><") { return 2; }
  / ("*" / "/" / "div" / "mod" / "and" / "shl" / "shr" / "as") { return 3; }
  / "**" { return 4; }

Comparison = level:Operator &{ return level === 1; }

Factor
  = &"NAME" @Designator
  / @Integer !"."
  / Quantifier
  / Designator
  / "REAL" { return { kind: 'real', span: first().span, text: first().text }; }
  / "nil" { return { kind: 'nil', span: first().span }; }
  / "[" elements:Element|.., ","| "]" { return { kind: 'set', span: span(), elements }; }
  / Unary

Unary
  = operand:(("not" / "+" / "@") @Factor / "-" @Negated) {
      return { kind: 'unary', span: span(), operator: first().key, operand };
    }

// `-a mod b` is `-(a mod b)` in ISO Pascal, and `(-a) mod b` in the other modes.
Negated
  = &{ return context.isoUnaryMinus; } @Product
  / !{ return context.isoUnaryMinus; } @Power

Quantifier
  = ("exists" / "forall") &{ return context.typed; }
    variable:Identifier "in" low:Sum ".." high:Sum ":" body:Expression {
      return { kind: 'quantifier', span: span(), quantifier: first().key, variable, low, high, body };
    }

Designator
  = head:Primary selectors:Selector* {
      if (selectors.length === 0) return head;
      let base = head;
      for (const { end, select } of selectors) base = select(base, spanTo(end));
      return base;
    }

Primary
  = GenericName
  / String
  / Integer
  / "(" inner:Expression ")" { return { kind: 'parenthesized', span: span(), inner }; }
  / ("string" / "file") { return identifier(first()); }
  / "inherited" member:GenericName? { return { kind: 'inherited', span: span(), member: member ?? undefined }; }

Selector
  = "(" args:Argument|.., ","| ")" {
      return { end: range().end, select: (callee, span) => ({ kind: 'call', span, callee, args }) };
    }
  / "[" indices:Expression|1.., ","| last:(".." @Expression)? (Segment / "]") {
      return { end: range().end, select: (base, span) => ({ kind: 'index', span, base, indices, ...(last && { last }) }) };
    }
  / "." field:GenericName {
      return { end: range().end, select: (base, span) => ({ kind: 'field', span, base, field }) };
    }
  / ("^" / "@") { return { end: range().end, select: (base, span) => ({ kind: 'dereference', span, base }) }; }

Segment = ":" Expression "]" { unsupported('DOS memory addresses, as in mem[segment:offset], are'); }

Argument
  = value:Expression format:(":" @Expression @(":" @Expression)?)? {
      if (format === null) return value;
      return { kind: 'formatted', span: span(), value, width: format[0], decimals: format[1] ?? undefined };
    }

Element
  = low:Expression high:(".." @Expression)? { return high ? { kind: 'range', span: span(), low, high } : low; }

Integer = "INTEGER" { return { kind: 'integer', span: first().span, value: context.integerValue(first().text) }; }

// A lone `^M` is left as two tokens by the scanner, which cannot tell it from a pointer type.
String
  = "STRING" { return { kind: 'string', span: first().span, value: first().text }; }
  / "^" letter:Identifier &{ return letter.key.length === 1; } {
      return { kind: 'string', span: span(), value: String.fromCharCode(letter.key.charCodeAt(0) & 31) };
    }

Initializer
  = &("(" Identifier ":") "(" fields:FieldConstant|1.., ";"| ";"? ")" {
      return { kind: 'record-constant', span: span(), fields };
    }
  / &{ return context.opensList(offset()); } "(" elements:Initializer|.., ","| ")" {
      return { kind: 'array-constant', span: span(), elements };
    }
  / !{ return context.opensList(offset()); } @Expression

FieldConstant = name:Identifier ":" value:Initializer { return { kind: 'field-constant', span: span(), name, value }; }
