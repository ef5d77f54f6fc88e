{ Arrays of characters as texts, `case` on strings, wide fills, and objects whose class comes after their fields. }
{$mode objfpc}{$H+}
type
  TName = packed array[1..6] of char;
  PCounter = ^TCounter;
  TCounter = object
    count: longint;
    constructor init(start: longint);
    function next: longint; virtual;
  end;

constructor TCounter.init(start: longint);
begin
  count := start
end;

function TCounter.next: longint;
begin
  inc(count);
  result := count
end;

function rank(name: TName): longint;
var suffix: string = 'in';
begin
  result := ord(name < 'case  ') + 2 * ord(name = 'beg' + suffix + ' ')
end;

const words: array[0..4] of string = ('begin ', 'end', '', 'repeated', 'if');
var
  i, total: longint;
  name: TName;
  buffer: array[0..7] of char;
  text: string;
  short: string[3];
  row: array[0..9] of qword;
  counter: PCounter;

begin
  for i := 1 to 300 do
  begin
    name := words[i mod 5];
    buffer := words[i mod 4];
    text := buffer;
    short := name;
    total := total + rank(name) + rank('else  ') + length(text) + length(short);
    buffer[7] := #0;
    text := pchar(@buffer[i mod 3]);
    case text of
      'end', 'nd': inc(total, 3);
      'a'..'eg': inc(total, 5);
      '': inc(total, 7)
    else dec(total)
    end;
    fillqword(row, 10, qword(i) shl 40);
    filldword(row[1], i mod 9 + 1, i);
    fillword(row[4], i mod 7 + 1, i);
    new(counter, init(row[i mod 10] mod 1000));
    total := total + counter^.next;
    dispose(counter);
    if i mod 50 = 0 then writeln(buffer:9, total)
  end
end.
