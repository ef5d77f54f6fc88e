{$mode objfpc}{$modeswitch advancedrecords}
type
  TColour = (red, green, blue);
  TNibbles = bitpacked record lo, hi: 0..15 end;
  TMixed = bitpacked record
    flag: boolean; colour: TColour; delta: -4..3; wide: longint; letter: 'a'..'z'; name: string[2]; whole: byte; last: 0..1000
  end;
  TStatus = bitpacked record
    ready: boolean;
    case kind: 0..1 of
      0: (count: 0..7; spare: 0..3);
      1: (code: 0..127)
  end;
  TPair = bitpacked record
    a, b: 0..7;
    function Sum: integer;
  end;
  TFlags = bitpacked array[1..20] of boolean;
  TTriples = bitpacked array['a'..'e'] of -3..3;
  TGrid = bitpacked array[0..2, 0..2] of boolean;
  TNested = bitpacked record first: boolean; pair: TPair; flags: TFlags; last: boolean end;
  TBig = bitpacked array[0..2] of 0..100000;
  {$bitpacking on}
  TSwitched = packed record a, b, c: boolean end;
  {$bitpacking off}

const
  Preset: TMixed = (flag: true; colour: blue; delta: 2; wide: 5; letter: 'q'; name: 'hi'; whole: 9; last: 999);
  Steps: TTriples = (3, 1, 0, 2, 3);

function TPair.Sum: integer;
begin
  a := a + 1;
  result := a + b
end;

procedure Dump(const data; size: integer);
var i: integer;
begin
  write(size, ':');
  for i := 0 to size - 1 do write(' ', hexstr(pbyte(@data)[i], 2));
  writeln
end;

var calls: integer;

function Next: integer;
begin
  inc(calls);
  result := calls
end;

function Made: TNibbles;
begin
  result.lo := 7; result.hi := 9
end;

var
  n: TNibbles; b: byte absolute n; m: TMixed; s: TStatus; p: TPair; flags, copied: TFlags; t: TTriples; grid: TGrid;
  nested: TNested; big: TBig; i: integer; flag: boolean; loose: array[1..30] of boolean; heap: ^TFlags;
begin
  n.lo := 1; n.hi := 2; writeln(sizeof(n), ' ', b, ' ', bitsizeof(n.lo), ' ', Made.hi);
  b := $C5; with n do begin lo := lo + 2; hi -= 1; writeln(lo, ' ', hi, ' ', b) end;
  m := Preset; Dump(m, sizeof(m));
  m.wide := m.wide * -1000; m.colour := pred(m.colour); m.delta := -m.delta; m.whole := 200; val('77', m.last, i);
  with m do writeln(flag, ' ', colour, ' ', delta, ' ', wide, ' ', letter, ' ', name, ' ', whole, ' ', last);
  s.ready := true; s.kind := 1; s.code := 93; Dump(s, sizeof(s)); writeln(s.count, ' ', s.spare);
  p.a := 3; p.b := 6; writeln(p.Sum); Dump(p, sizeof(p));
  fillchar(flags, sizeof(flags), 1);
  flags[Next + 1] := true; flags[20] := not flags[19]; Dump(flags, sizeof(flags));
  copied := flags; writeln(calls, ' ', low(flags), ' ', high(flags), ' ', length(flags));
  for i := 1 to 20 do write(ord(copied[i])); writeln;
  t := Steps; t['c'] := 1 - t['a']; Dump(t, sizeof(t)); writeln(t['a'], ' ', t['c'], ' ', t['e']);
  grid[1, 2] := true; grid[2][0] := true; Dump(grid, sizeof(grid));
  nested.first := true; nested.pair := p; nested.flags[3] := true; nested.last := true; Dump(nested, sizeof(nested));
  big[1] := 99999; big[2] := 1; Dump(big, sizeof(big)); writeln(sizeof(TSwitched));
  unpack(flags, loose, 3); loose[5] := true; pack(loose, 2, copied); Dump(copied, sizeof(copied));
  new(heap); fillchar(heap^, sizeof(TFlags), 0); heap^[9] := true; Dump(heap^, sizeof(TFlags)); dispose(heap)
end.
