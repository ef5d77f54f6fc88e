// TStrings as one text: lines, delimited fields, NAME=VALUE pairs, and files.
unit classes;
{$mode objfpc}{$H+}
interface
function ExtractStrings(Separators, WhiteSpace: TSysCharSet; Content: PChar; Strings: TStrings;
  AddEmptyStrings: Boolean = False): Integer;
implementation

function TStrings.GetTextStr: string;
var I: Integer;
begin
  Result := '';
  for I := 0 to Count - 1 do
    if FSkipLastLineBreak and (I = Count - 1) then Result := Result + Get(I)
    else Result := Result + Get(I) + FLineBreak;
end;

procedure TStrings.SetTextStr(const Value: string);
begin
  BeginUpdate;
  Clear;
  AddText(Value);
  EndUpdate;
end;

procedure TStrings.AddText(const S: string);
var Start, Stop: SizeInt;
begin
  Start := 1;
  while Start <= Length(S) do
  begin
    Stop := Start;
    if FLineBreak = LineEnding then
      while (Stop <= Length(S)) and not (S[Stop] in [#10, #13]) do Inc(Stop)
    else
      Stop := Pos(FLineBreak, S, Start);
    if Stop = 0 then Stop := Length(S) + 1;
    Add(Copy(S, Start, Stop - Start));
    Start := Stop + Length(FLineBreak);
    if (FLineBreak = LineEnding) and (Stop < Length(S)) and (S[Stop] = #13) and (S[Start] = #10) then Inc(Start);
  end;
end;

function TStrings.GetTrailingLineBreak: Boolean;
begin
  Result := not FSkipLastLineBreak;
end;

procedure TStrings.SetTrailingLineBreak(Value: Boolean);
begin
  FSkipLastLineBreak := not Value;
end;

function TStrings.JoinedText(Separator, Quote: Char; IsStrict: Boolean): string;
var I, J: Integer; Field: string; NeedsQuotes: Boolean;
begin
  Result := '';
  for I := 0 to Count - 1 do
  begin
    Field := Get(I);
    NeedsQuotes := FAlwaysQuote or (Count = 1) and (Field = '');
    for J := 1 to Length(Field) do
      if (Field[J] = Separator) or (Field[J] = Quote) or not IsStrict and (Field[J] <= ' ') then NeedsQuotes := True;
    if NeedsQuotes and (Quote <> #0) then Field := AnsiQuotedStr(Field, Quote);
    if I > 0 then Result := Result + Separator;
    Result := Result + Field;
  end;
end;

procedure TStrings.AddFields(const S: string; Separator, Quote: Char; IsStrict: Boolean);
var Here: SizeInt; IsFirst: Boolean;

  procedure SkipBlanks;
  begin
    while not IsStrict and (Here <= Length(S)) and (S[Here] <= ' ') do Inc(Here);
  end;

  function QuotedField: string;
  begin
    Result := '';
    Inc(Here);
    while Here <= Length(S) do
    begin
      Inc(Here);
      if S[Here - 1] = Quote then
        if (Here <= Length(S)) and (S[Here] = Quote) then Inc(Here) else Exit;
      Result := Result + S[Here - 1];
    end;
  end;

  function PlainField: string;
  var Start: SizeInt;
  begin
    Start := Here;
    while (Here <= Length(S)) and (S[Here] <> Separator) and (IsStrict or (S[Here] > ' ')) do Inc(Here);
    Result := Copy(S, Start, Here - Start);
  end;

begin
  Here := 1;
  IsFirst := True;
  SkipBlanks;
  while Here <= Length(S) do
  begin
    if not IsFirst and (S[Here] = Separator) then Inc(Here);
    IsFirst := False;
    SkipBlanks;
    if (Here <= Length(S)) and (S[Here] = Quote) and (Quote <> #0) then Add(QuotedField) else Add(PlainField);
    SkipBlanks;
  end;
end;

function TStrings.GetCommaText: string;
begin
  Result := JoinedText(',', '"', FStrictDelimiter);
end;

procedure TStrings.SetCommaText(const Value: string);
begin
  BeginUpdate;
  Clear;
  AddCommaText(Value);
  EndUpdate;
end;

procedure TStrings.AddCommaText(const S: string);
begin
  AddFields(S, ',', '"', FStrictDelimiter);
end;

function TStrings.GetDelimitedText: string;
begin
  Result := JoinedText(FDelimiter, FQuoteChar, FStrictDelimiter);
end;

procedure TStrings.SetDelimitedText(const Value: string);
begin
  BeginUpdate;
  Clear;
  AddDelimitedText(Value);
  EndUpdate;
end;

procedure TStrings.AddDelimitedText(const S: string);
begin
  AddFields(S, FDelimiter, FQuoteChar, FStrictDelimiter);
end;

procedure TStrings.AddDelimitedText(const S: string; ADelimiter: Char; AStrictDelimiter: Boolean);
begin
  AddFields(S, ADelimiter, FQuoteChar, AStrictDelimiter);
end;

function TStrings.AddPair(const AName, AValue: string; AObject: TObject): TStrings;
begin
  AddObject(AName + FNameValueSeparator + AValue, AObject);
  Result := Self;
end;

function TStrings.ExtractName(const S: string): string;
begin
  Result := Copy(S, 1, Pos(FNameValueSeparator, S) - 1);
end;

function TStrings.GetName(Index: Integer): string;
begin
  Result := ExtractName(Get(Index));
end;

function TStrings.GetValueFromIndex(Index: Integer): string;
begin
  Result := Get(Index);
  Result := Copy(Result, Pos(FNameValueSeparator, Result) + 1, MaxInt);
end;

procedure TStrings.SetValueFromIndex(Index: Integer; const Value: string);
begin
  if Value = '' then Delete(Index) else Put(Index, GetName(Index) + FNameValueSeparator + Value);
end;

procedure TStrings.GetNameValue(Index: Integer; out AName, AValue: string);
begin
  AName := GetName(Index);
  AValue := GetValueFromIndex(Index);
end;

function TStrings.IndexOfName(const Name: string): Integer;
var I: Integer;
begin
  for I := 0 to Count - 1 do
    if (Pos(FNameValueSeparator, Get(I)) > 0) and (DoCompareText(Name, GetName(I)) = 0) then Exit(I);
  Result := -1;
end;

function TStrings.GetValue(const Name: string): string;
var Index: Integer;
begin
  Index := IndexOfName(Name);
  if Index < 0 then Result := '' else Result := GetValueFromIndex(Index);
end;

procedure TStrings.SetValue(const Name, Value: string);
var Index: Integer;
begin
  Index := IndexOfName(Name);
  if Index < 0 then Add(Name + FNameValueSeparator + Value) else Put(Index, Name + FNameValueSeparator + Value);
end;

procedure TStrings.LoadFromStream(Stream: TStream; AEncoding: TEncoding);
begin
  LoadFromStream(Stream);
end;

procedure TStrings.LoadFromStream(Stream: TStream);
var Contents: string;
begin
  Contents := Stream.ReadToEnd;
  if Copy(Contents, 1, 3) = #$EF#$BB#$BF then Contents := Copy(Contents, 4, MaxInt);
  SetTextStr(Contents);
end;

procedure TStrings.LoadFromFile(const FileName: string; AEncoding: TEncoding);
begin
  LoadFromFile(FileName);
end;

procedure TStrings.LoadFromFile(const FileName: string);
var Stream: TStream;
begin
  Stream := TFileStream.Create(FileName, fmOpenRead);
  LoadFromStream(Stream);
  Stream.Free;
end;

procedure TStrings.SaveToStream(Stream: TStream; AEncoding: TEncoding);
begin
  if FWriteBOM and (AEncoding <> nil) then Stream.WriteText(#$EF#$BB#$BF);
  SaveToStream(Stream);
end;

procedure TStrings.SaveToStream(Stream: TStream);
begin
  Stream.WriteText(GetTextStr);
end;

procedure TStrings.SaveToFile(const FileName: string);
begin
  SaveToFile(FileName, nil);
end;

procedure TStrings.SaveToFile(const FileName: string; AEncoding: TEncoding);
var Stream: TStream;
begin
  Stream := TFileStream.Create(FileName, fmCreate);
  SaveToStream(Stream, AEncoding);
  Stream.Free;
end;

function ExtractStrings(Separators, WhiteSpace: TSysCharSet; Content: PChar; Strings: TStrings;
  AddEmptyStrings: Boolean): Integer;
var S, Field: string; I: Integer; Quote: Char;
begin
  Result := 0;
  S := Content;
  Field := '';
  Quote := #0;
  for I := 1 to Length(S) + 1 do
    if (I > Length(S)) or (Quote = #0) and (S[I] in Separators + [#10, #13]) then
    begin
      if (Field = '') and (not AddEmptyStrings or (I > Length(S))) then Continue;
      if Strings <> nil then Strings.Add(Field);
      Inc(Result);
      Field := '';
    end
    else if (Field <> '') or not (S[I] in WhiteSpace) then
    begin
      if S[I] = Quote then Quote := #0 else if (Quote = #0) and (S[I] in ['"', '''']) then Quote := S[I];
      Field := Field + S[I];
    end;
end;

function TStrings.GetLineBreakStyle: TTextLineBreakStyle;
begin
  if FLineBreak = #13#10 then Result := tlbsCRLF else if FLineBreak = #13 then Result := tlbsCR else Result := tlbsLF;
end;

procedure TStrings.SetLineBreakStyle(Value: TTextLineBreakStyle);
begin
  if Value = tlbsCRLF then FLineBreak := #13#10 else if Value = tlbsCR then FLineBreak := #13 else FLineBreak := #10;
end;

end.
