{ Exceptions, pointers without ^, and the methods of strings and numbers. }
{$mode delphi}
uses sysutils, math;
type
  EOwn = class(Exception);
  EDetailed = class(EOwn);
  Link = ^Node;
  Node = record value: integer; next: Link end;
var
  head: Link; zero: integer; text: string; samples: array[1..3] of double = (1, 2, 4);
begin
  try
    raise EDetailed.CreateFmt('code %d', [3])
  except
    on e: EConvertError do writeln('wrong handler');
    on e: EOwn do writeln(e.ClassName, ' ', e.Message, ' ', e is EDetailed)
  end;
  try
    try writeln(1 div zero) except on EDivByZero do raise end
  except
    on e: Exception do writeln(e.Message)
  end;
  new(head); head.value := 4; head.next := head;
  with head^ do begin head := nil; writeln(next.value) end;
  text := 'abc';
  writeln(text.Length, ' ', text.ToUpper, ' ', string.Join('-', ['a', text]), ' ', Integer.MaxValue);
  writeln(2 ** 10, ' ', max(1, 2), ' ', sum(samples):0:1)
end.
