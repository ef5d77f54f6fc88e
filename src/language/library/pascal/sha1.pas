// The digest of RFC 3174.
unit sha1;
{$mode objfpc}{$H+}
interface
uses sysutils;
type
  TSHA1Digest = array[0..19] of Byte;
  // A context holds no string, since programs clear it and copy it as bytes.
  TSHA1Context = record State: array[0..4] of LongWord; Buffer: array[0..63] of Byte; BufCnt, Length: QWord end;
procedure SHA1Init(out Context: TSHA1Context);
procedure SHA1Update(var Context: TSHA1Context; const Buffer; Count: PtrUInt);
procedure SHA1Final(var Context: TSHA1Context; out Digest: TSHA1Digest);
function SHA1Buffer(const Buffer; Count: PtrUInt): TSHA1Digest;
function SHA1String(const S: string): TSHA1Digest;
function SHA1File(const FileName: string): TSHA1Digest;
function SHA1Print(const Digest: TSHA1Digest): string;
function SHA1Match(const A, B: TSHA1Digest): Boolean;
implementation

procedure SHA1Init(out Context: TSHA1Context);
const Start: TSHA1Context = (State: ($67452301, $EFCDAB89, $98BADCFE, $10325476, $C3D2E1F0));
begin
  Context := Start;
end;

procedure DigestBlock(var Context: TSHA1Context);
const Addends: array[0..3] of LongWord = ($5A827999, $6ED9EBA1, $8F1BBCDC, $CA62C1D6);
var W: array[0..79] of LongWord; Sums: array[0..4] of LongWord; Mixed: LongWord; I, J: Integer;
begin
  Move(Context.Buffer, W, 64);
  for I := 0 to 15 do W[I] := SwapEndian(W[I]);
  for I := 16 to 79 do W[I] := RolDWord(W[I - 3] xor W[I - 8] xor W[I - 14] xor W[I - 16], 1);
  Sums := Context.State;
  for I := 0 to 79 do
  begin
    case I div 20 of
      0: Mixed := Sums[3] xor (Sums[1] and (Sums[2] xor Sums[3]));
      2: Mixed := (Sums[1] and Sums[2]) or (Sums[3] and (Sums[1] or Sums[2]));
      else Mixed := Sums[1] xor Sums[2] xor Sums[3];
    end;
    Mixed := LongWord(RolDWord(Sums[0], 5) + Mixed + Sums[4] + W[I] + Addends[I div 20]);
    Sums[1] := RolDWord(Sums[1], 30);
    for J := 4 downto 1 do Sums[J] := Sums[J - 1];
    Sums[0] := Mixed;
  end;
  for I := 0 to 4 do Context.State[I] := LongWord(Context.State[I] + Sums[I]);
  Context.BufCnt := 0;
end;

procedure DigestByte(var Context: TSHA1Context; Value: Byte);
begin
  Context.Buffer[Context.BufCnt] := Value;
  Inc(Context.BufCnt);
  if Context.BufCnt = 64 then DigestBlock(Context);
end;

procedure SHA1Update(var Context: TSHA1Context; const Buffer; Count: PtrUInt);
var I: SizeInt;
begin
  for I := 1 to Count do DigestByte(Context, PByte(@Buffer)[I - 1]);
  Inc(Context.Length, Count);
end;

procedure SHA1Final(var Context: TSHA1Context; out Digest: TSHA1Digest);
var I: Integer;
begin
  DigestByte(Context, $80);
  while Context.BufCnt <> 56 do DigestByte(Context, 0);
  for I := 7 downto 0 do DigestByte(Context, Byte((8 * Context.Length) shr (8 * I)));
  for I := 0 to 19 do Digest[I] := Byte(Context.State[I div 4] shr (24 - 8 * (I mod 4)));
end;

function SHA1Buffer(const Buffer; Count: PtrUInt): TSHA1Digest;
var Context: TSHA1Context;
begin
  SHA1Init(Context);
  SHA1Update(Context, Buffer, Count);
  SHA1Final(Context, Result);
end;

function SHA1String(const S: string): TSHA1Digest;
begin
  Result := SHA1Buffer(PChar(S)^, Length(S));
end;

function SHA1File(const FileName: string): TSHA1Digest;
begin
  Result := SHA1String(GetFileAsString(FileName));
end;

function SHA1Print(const Digest: TSHA1Digest): string;
var Part: Byte;
begin
  Result := '';
  for Part in Digest do Result := Result + LowerCase(HexStr(Part, 2));
end;

function SHA1Match(const A, B: TSHA1Digest): Boolean;
begin
  Result := CompareByte(A, B, SizeOf(A)) = 0;
end;

end.
