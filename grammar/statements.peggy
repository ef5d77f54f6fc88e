// Statements.

Statements
  = statements:Statement|1.., ";"| { return statements.filter((statement) => statement.kind !== 'empty'); }

Statement
  = LabeledStatement
  / &"NAME" @AssignmentOrCall
  / Compound
  / If
  / For
  / While
  / Repeat
  / Case
  / With
  / "goto" label:Label { return { kind: 'goto', span: span(), label }; }
  / Try
  / Raise
  / "asm" { unsupported('inline assembler is'); }
  / AssignmentOrCall
  / "" { return { kind: 'empty', span: span() }; }

LabeledStatement
  = &(. ":") label:Label colon:Colon body:Statement { return { kind: 'labeled', span: span(), label, colon, body }; }

Label
  = Identifier
  / "INTEGER" { return { ...identifier(first()), key: String(context.integerValue(first().text)) }; }

AssignmentOrCall
  = target:(!("STRING" / "INTEGER" / "^") @Designator / &"@" @Unary) assigned:(@AssignmentOperator @Expression)? {
      if (assigned === null) return { kind: 'call-statement', span: span(), call: target };
      return { kind: 'assignment', span: span(), operator: assigned[0], target, value: assigned[1] };
    }

AssignmentOperator = (":=" / "+=" / "-=" / "*=" / "/=") { return first().key; }

Compound
  = "begin" statements:Statements endKeyword:End { return { kind: 'compound', span: span(), statements, endKeyword }; }

If
  = "if" condition:Expression "then" thenBranch:Statement rest:(@Else @Statement)? {
      return { kind: 'if', span: span(), condition, thenBranch, elseKeyword: rest?.[0], elseBranch: rest?.[1] };
    }

Else = "else" { return first().span; }

For
  = "for" variable:Designator loop:(CountedLoop / CollectionLoop) "do" body:Statement {
      return Object.assign(loop, { span: span(), variable, body });
    }

CountedLoop
  = ":=" from:Expression direction:Direction to:Expression { return { kind: 'for', from, direction, to }; }

Direction = ("to" / "downto") { return first().key; }

CollectionLoop = "in" collection:Expression { return { kind: 'for-in', collection }; }

While = "while" condition:Expression "do" body:Statement { return { kind: 'while', span: span(), condition, body }; }

Repeat
  = "repeat" statements:Statements untilKeyword:Until condition:Expression {
      return { kind: 'repeat', span: span(), statements, untilKeyword, condition };
    }

Until = "until" { return first().span; }

Case
  = "case" selector:Expression "of" arms:CaseArm|1.., ";"+| ";"* otherwise:Otherwise? "end" {
      return { kind: 'case', span: span(), selector, arms, otherwise: otherwise ?? undefined };
    }

CaseArm = labels:Element|1.., ","| ":" body:Statement { return { kind: 'case-arm', span: span(), labels, body }; }

Otherwise = ("else" / "otherwise") statements:Statements { return clause(statements); }

With
  = "with" records:Expression|1.., ","| "do" body:Statement { return { kind: 'with', span: span(), records, body }; }

Try = "try" statements:Statements rest:(Finally / Except) "end" { return { ...rest, span: span(), statements }; }

Finally = "finally" statements:Statements { return { kind: 'try-finally', finalizer: clause(statements) }; }

Except
  = "except" &("on" Identifier) handlers:Handler|1.., ";"+| ";"* otherwise:Otherwise? {
      return { kind: 'try-except', exceptKeyword: first().span, handlers, otherwise: otherwise ?? undefined };
    }
  / "except" statements:Statements {
      return { kind: 'try-except', exceptKeyword: first().span, handlers: [], otherwise: clause(statements) };
    }

Handler
  = "on" variable:(@Identifier ":")? type:NamedType "do" body:Statement {
      return { kind: 'handler', span: span(), variable: variable ?? undefined, type, body };
    }

Raise
  = "raise" exception:(@Expression ("at" Expression|1..2, ","|)?)? {
      return { kind: 'raise', span: span(), exception: exception ?? undefined };
    }
