// Detection predicates. Their places hold file names, which are not Pascal tokens, so parse.ts takes them off first.

Predicate
  = ("zenka" / "assert") condition:Expression { return { kind: 'zenka', span: span(), condition }; }
  / "always" condition:Expression { return { kind: 'always', span: span(), condition }; }
  / "loop" variable:Designator "from" from:Expression progression:Progression step:Expression to:("to" @Expression)? {
      return { kind: 'loop', span: span(), variable, from, progression, step, to: to ?? undefined };
    }

Progression = ("by" / "next") { return first().key; }
