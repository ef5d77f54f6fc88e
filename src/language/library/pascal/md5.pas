// The digest of RFC 1321.
unit md5;
{$mode objfpc}{$H+}
interface
uses sysutils;
type
  TMDDigest = array[0..15] of Byte;
  TMD5Digest = TMDDigest;
  TMDContext = record Taken: string end;
  TMD5Context = TMDContext;
function MD5String(const S: string): TMDDigest;
function MD5Buffer(const Buffer; Count: PtrUInt): TMDDigest;
function MD5File(const FileName: string): TMDDigest;
procedure MD5Init(out Context: TMDContext);
procedure MD5Update(var Context: TMDContext; const Buffer; Count: PtrUInt);
procedure MD5Final(var Context: TMDContext; out Digest: TMDDigest);
function MD5Print(const Digest: TMDDigest): string;
function MD5Match(const A, B: TMDDigest): Boolean;
implementation

var
  Sines: array[0..63] of LongWord;

function MD5String(const S: string): TMDDigest;
const
  Turns: array[0..3, 0..3] of Byte = ((7, 12, 17, 22), (5, 9, 14, 20), (4, 11, 16, 23), (6, 10, 15, 21));
  Strides: array[0..3] of Byte = (1, 5, 3, 7);
  Starts: array[0..3] of Byte = (0, 1, 5, 0);
var
  Sums: array[0..3] of LongWord = ($67452301, $EFCDAB89, $98BADCFE, $10325476);
  Block: array[0..15] of LongWord;
  A, B, C, D, Mixed: LongWord; Padded: string; At, I: Integer;
begin
  if Sines[0] = 0 then for I := 0 to 63 do Sines[I] := Trunc(Abs(Sin(I + 1)) * 4294967296.0);
  Padded := S + #$80 + StringOfChar(#0, (55 - Length(S)) and 63) + __OrdinalBytes(8 * Length(S), 8);
  for At := 0 to Length(Padded) div 64 - 1 do
  begin
    Move(PChar(Padded)[64 * At], Block, 64);
    A := Sums[0]; B := Sums[1]; C := Sums[2]; D := Sums[3];
    for I := 0 to 63 do
    begin
      case I div 16 of
        0: Mixed := D xor (B and (C xor D));
        1: Mixed := C xor (D and (B xor C));
        2: Mixed := B xor C xor D;
        else Mixed := C xor (B or not D);
      end;
      Mixed := LongWord(Mixed + A + Sines[I] + Block[(Strides[I div 16] * I + Starts[I div 16]) and 15]);
      A := D; D := C; C := B;
      B := LongWord(B + RolDWord(Mixed, Turns[I div 16, I and 3]));
    end;
    Sums[0] := LongWord(Sums[0] + A); Sums[1] := LongWord(Sums[1] + B);
    Sums[2] := LongWord(Sums[2] + C); Sums[3] := LongWord(Sums[3] + D);
  end;
  Result := TMDDigest(Sums);
end;

function MD5Buffer(const Buffer; Count: PtrUInt): TMDDigest;
begin
  Result := MD5String(__BytesOf(Buffer, Count));
end;

function MD5File(const FileName: string): TMDDigest;
begin
  Result := MD5String(GetFileAsString(FileName));
end;

procedure MD5Init(out Context: TMDContext);
begin
  Context.Taken := '';
end;

procedure MD5Update(var Context: TMDContext; const Buffer; Count: PtrUInt);
begin
  Context.Taken := Context.Taken + __BytesOf(Buffer, Count);
end;

procedure MD5Final(var Context: TMDContext; out Digest: TMDDigest);
begin
  Digest := MD5String(Context.Taken);
end;

function MD5Print(const Digest: TMDDigest): string;
var Part: Byte;
begin
  Result := '';
  for Part in Digest do Result := Result + LowerCase(HexStr(Part, 2));
end;

function MD5Match(const A, B: TMDDigest): Boolean;
begin
  Result := CompareByte(A, B, SizeOf(A)) = 0;
end;

end.
