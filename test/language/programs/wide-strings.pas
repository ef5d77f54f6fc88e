{$mode objfpc}{$H+}
uses sysutils;

type
  TEntry = record name: unicodestring; initial: widechar end;

const
  Greeting = 'd'#$0430'!';
  Fixed: array[0..3] of widechar = 'ab'#$044F;
  Entry: TEntry = (name: 'Ada'; initial: #$0410);

procedure Show(const w: unicodestring);
var c: widechar;
begin
  write(length(w), ':');
  for c in w do write(' ', hexstr(ord(c), 4));
  writeln
end;

procedure Kind(const s: ansistring); begin write('ansi ') end;
procedure Kind(const s: unicodestring); begin write('unicode ') end;
procedure Kind(c: char); begin write('char ') end;
procedure Kind(c: widechar); begin write('widechar ') end;

procedure Pointed(p: pwidechar); begin write('pwidechar ') end;
procedure Pointed(p: pchar); begin write('pchar ') end;

procedure Tags(const args: array of const);
var i: integer;
begin
  for i := 0 to high(args) do
  begin
    write(args[i].VType, ' ');
    if args[i].VType = vtUnicodeString then write(length(unicodestring(args[i].VUnicodeString)), ' ')
  end;
  writeln
end;

function Total(const units: array of widechar): longint;
var c: widechar;
begin
  result := 0;
  for c in units do inc(result, ord(c))
end;

function Reversed(w: unicodestring): unicodestring;
var i: integer;
begin
  result := '';
  for i := length(w) downto 1 do result := result + w[i]
end;

var
  w, v: unicodestring; x: widestring; s: string; short: string[3]; c: char; u: widechar; p: pwidechar;
  buffer: array[0..7] of widechar; i, code: integer; e: TEntry; points: UCS4String; counts: array[widechar] of byte;
begin
  writeln(sizeof(widechar), ' ', sizeof(Fixed), ' ', ord(high(widechar)), ' ', sizeof(counts), ' ', length(Greeting));
  w := Greeting; Show(w); Show(Fixed); Show(#$1F600); Show(Reversed(w));
  v := w; v[1] := #$0100; Show(w); Show(v);
  writeln(w < v, ' ', w = v, ' ', v > #$00FF, ' ', w[2] > 'z', ' ', w[2] = #$30, ' ', w[2] in ['0'..'9'], ' ', w[2] in ['?']);
  s := w; short := w + w; c := w[2]; writeln(s, ' ', short, ' ', c, ' ', w, w:5, w[2]:2, ' ', ord(char(w[2])));
  s := #200'z'; w := s; Show(w); w := w + s + c + #$0101; Show(w);
  s := UTF8Encode(w); writeln(length(s), ' ', UTF8Decode(s) = w);
  Show(UTF8Decode(#$F0#$9F#$98#$80'a'#$FF'b'));
  points := UnicodeStringToUCS4String('a'#$1F600); writeln(length(points), ' ', points[1]); Show(UCS4StringToUnicodeString(points));
  Show(copy(w, 2, 5)); writeln(pos(#$0101, w), ' ', pos('z', w), ' ', pos('z', w, 3), ' ', pos(w[6], w));
  insert(Greeting, w, 2); delete(w, 5, 3); Show(w);
  setlength(w, 3); Show(w); Show(concat(w, 'a', w[3]));
  Show(trim(' '#$0430' ')); Show(uppercase(Greeting)); Show(stringreplace(w + w, w[3], unicodestring('--'), [rfReplaceAll]));
  x := w; u := w[3]; Kind(s); Kind(w); Kind(x); Kind(c); Kind(u); Kind('ab'); Kind(short); Kind(#$0430); Kind(w + s); writeln;
  Pointed(#$0430); Pointed('ab'); Pointed(pwidechar(w));
  Tags([w, x, u, pwidechar(w)]); writeln(format('%s|%3s|%s', [w, u, x]));
  p := pwidechar(w); writeln(ord(p[2]), ' ', ord(p[3]), ' ', strlen(p), ' ', length(p), ' ', pointer(unicodestring('')) = nil);
  inc(p); v := p; Show(v); setstring(v, p, 1); Show(v); p := 'lit'; writeln(widechartostring(p));
  buffer := Greeting; Show(buffer); writeln(Total(buffer), ' ', Total([u, 'a']), ' ', Total(w[2..3]));
  setlength(v, 3); move(buffer, v[1], 3 * sizeof(widechar)); Show(v);
  fillchar(v[1], 2, 1); Show(v);
  inc(u); writeln(ord(u), ' ', ord(succ(u)), ' ', ord(widechar(1000)), ' ', word(u));
  case u of 'a'..'z': s := 'latin'; #$0430..#$044F: s := 'cyrillic' end;
  writeln(s);
  w := Greeting;
  case w of 'd?!': s := 'narrow'; Greeting: s := 'wide' end;
  writeln(s);
  str(42:4, w); Show(w); val(w, i, code); writeln(i, ' ', code, ' ', strtoint(w));
  e := Entry; e.name += e.initial; Show(e.name); Show(Entry.name);
  w := '';
  for i := 1 to 3000 do
  begin
    w := w + widechar(i * 7);
    if w[i] > #1000 then w[i] := pred(w[i]);
    if w[i] in ['a'..'z'] then inc(counts[w[i]]);
    if copy(w, i, 1) = #$0046 then write(i, ' ')
  end;
  writeln(length(w), ' ', Total(w[1..length(w)]), ' ', counts['b'])
end.
