// TStrings: all that a list of strings can do, given a descendant that stores them.
unit classes;
{$mode objfpc}{$H+}
interface
type
  TStrings = class;
  TStringsClass = class of TStrings;
  TStringsFilterMethod = function(const S: string): Boolean of object;
  TStringsMapMethod = function(const S: string): string of object;
  TStringsReduceMethod = function(const S1, S2: string): string of object;
  TStringsForEachMethod = procedure(const CurrentValue: string) of object;
  TStringsForEachMethodEx = procedure(const CurrentValue: string; const Index: Integer) of object;
  TStringsForEachMethodExObj = procedure(const CurrentValue: string; const Index: Integer; Obj: TObject) of object;
  TStringsEnumerator = class
  private
    FStrings: TStrings;
    FPosition: Integer;
  public
    constructor Create(AStrings: TStrings);
    function GetCurrent: string;
    function MoveNext: Boolean;
    property Current: string read GetCurrent;
  end;
  TStrings = class(TPersistent)
  private
    FLineBreak: string;
    FDelimiter, FQuoteChar, FNameValueSeparator: Char;
    FStrictDelimiter, FAlwaysQuote, FSkipLastLineBreak, FUseLocale, FWriteBOM: Boolean;
    FUpdateCount: Integer;
    function GetCommaText: string;
    procedure SetCommaText(const Value: string);
    function GetDelimitedText: string;
    procedure SetDelimitedText(const Value: string);
    function JoinedText(Separator, Quote: Char; IsStrict: Boolean): string;
    procedure AddFields(const S: string; Separator, Quote: Char; IsStrict: Boolean);
    function GetName(Index: Integer): string;
    function GetValue(const Name: string): string;
    procedure SetValue(const Name, Value: string);
    function GetValueFromIndex(Index: Integer): string;
    procedure SetValueFromIndex(Index: Integer; const Value: string);
    function GetTrailingLineBreak: Boolean;
    procedure SetTrailingLineBreak(Value: Boolean);
    function GetLineBreakStyle: TTextLineBreakStyle;
    procedure SetLineBreakStyle(Value: TTextLineBreakStyle);
  protected
    function Get(Index: Integer): string; virtual; abstract;
    function GetCount: Integer; virtual; abstract;
    function GetObject(Index: Integer): TObject; virtual;
    procedure Put(Index: Integer; const S: string); virtual;
    procedure PutObject(Index: Integer; AObject: TObject); virtual;
    function GetTextStr: string; virtual;
    procedure SetTextStr(const Value: string); virtual;
    procedure SetUpdateState(Updating: Boolean); virtual;
    function DoCompareText(const S1, S2: string): PtrInt; virtual;
  public
    constructor Create;
    function Add(const S: string): Integer; virtual; overload;
    function Add(const Fmt: string; const Args: array of const): Integer; overload;
    function AddObject(const S: string; AObject: TObject): Integer; virtual;
    function AddPair(const AName, AValue: string; AObject: TObject = nil): TStrings;
    procedure AddStrings(TheStrings: TStrings; ClearFirst: Boolean = False); overload;
    procedure AddStrings(const TheStrings: array of string; ClearFirst: Boolean = False); overload;
    procedure SetStrings(TheStrings: TStrings); overload;
    procedure SetStrings(const TheStrings: array of string); overload;
    procedure AddText(const S: string);
    procedure AddCommaText(const S: string);
    procedure AddDelimitedText(const S: string); overload;
    procedure AddDelimitedText(const S: string; ADelimiter: Char; AStrictDelimiter: Boolean); overload;
    procedure Append(const S: string);
    procedure Assign(Source: TPersistent); override;
    procedure BeginUpdate;
    procedure EndUpdate;
    procedure Clear; virtual; abstract;
    procedure Delete(Index: Integer); virtual; abstract;
    function Equals(TheStrings: TStrings): Boolean; reintroduce; overload;
    procedure Exchange(Index1, Index2: Integer); virtual;
    function ExtractName(const S: string): string;
    procedure Fill(const AValue: string; AStart, AEnd: Integer);
    procedure Filter(AFilter: TStringsFilterMethod; AList: TStrings); overload;
    function Filter(AFilter: TStringsFilterMethod): TStrings; overload;
    procedure ForEach(ACallback: TStringsForEachMethod); overload;
    procedure ForEach(ACallback: TStringsForEachMethodEx); overload;
    procedure ForEach(ACallback: TStringsForEachMethodExObj); overload;
    function GetEnumerator: TStringsEnumerator;
    procedure GetNameValue(Index: Integer; out AName, AValue: string);
    function IndexOf(const S: string): Integer; virtual;
    function IndexOfName(const Name: string): Integer; virtual;
    function IndexOfObject(AObject: TObject): Integer; virtual;
    function LastIndexOf(const S: string): Integer;
    procedure Insert(Index: Integer; const S: string); virtual; abstract;
    procedure InsertObject(Index: Integer; const S: string; AObject: TObject);
    procedure LoadFromFile(const FileName: string); virtual; overload;
    procedure LoadFromFile(const FileName: string; AEncoding: TEncoding); virtual; overload;
    procedure LoadFromStream(Stream: TStream); virtual; overload;
    procedure LoadFromStream(Stream: TStream; AEncoding: TEncoding); virtual; overload;
    procedure SaveToFile(const FileName: string); virtual; overload;
    procedure SaveToFile(const FileName: string; AEncoding: TEncoding); virtual; overload;
    procedure SaveToStream(Stream: TStream); virtual; overload;
    procedure SaveToStream(Stream: TStream; AEncoding: TEncoding); virtual; overload;
    procedure Move(CurIndex, NewIndex: Integer); virtual;
    function Pop: string;
    function Shift: string;
    procedure Map(AMap: TStringsMapMethod; AList: TStrings); overload;
    function Map(AMap: TStringsMapMethod): TStrings; overload;
    function Reduce(AReduceMethod: TStringsReduceMethod; const StartingValue: string): string;
    procedure Reverse(AList: TStrings); overload;
    function Reverse: TStrings; overload;
    procedure Slice(FromIndex: Integer; AList: TStrings); overload;
    function Slice(FromIndex: Integer): TStrings; overload;
    function ToStringArray: TStringDynArray;
    property AlwaysQuote: Boolean read FAlwaysQuote write FAlwaysQuote;
    property CommaText: string read GetCommaText write SetCommaText;
    property Count: Integer read GetCount;
    property DelimitedText: string read GetDelimitedText write SetDelimitedText;
    property Delimiter: Char read FDelimiter write FDelimiter;
    property LineBreak: string read FLineBreak write FLineBreak;
    property Names[Index: Integer]: string read GetName;
    property NameValueSeparator: Char read FNameValueSeparator write FNameValueSeparator;
    property Objects[Index: Integer]: TObject read GetObject write PutObject;
    property QuoteChar: Char read FQuoteChar write FQuoteChar;
    property SkipLastLineBreak: Boolean read FSkipLastLineBreak write FSkipLastLineBreak;
    property StrictDelimiter: Boolean read FStrictDelimiter write FStrictDelimiter;
    property Strings[Index: Integer]: string read Get write Put; default;
    property Text: string read GetTextStr write SetTextStr;
    property TextLineBreakStyle: TTextLineBreakStyle read GetLineBreakStyle write SetLineBreakStyle;
    property TrailingLineBreak: Boolean read GetTrailingLineBreak write SetTrailingLineBreak;
    property UseLocale: Boolean read FUseLocale write FUseLocale;
    property ValueFromIndex[Index: Integer]: string read GetValueFromIndex write SetValueFromIndex;
    property Values[const Name: string]: string read GetValue write SetValue;
    property WriteBOM: Boolean read FWriteBOM write FWriteBOM;
  end;
implementation

constructor TStringsEnumerator.Create(AStrings: TStrings);
begin
  FStrings := AStrings;
  FPosition := -1;
end;

function TStringsEnumerator.GetCurrent: string;
begin
  Result := FStrings.Get(FPosition);
end;

function TStringsEnumerator.MoveNext: Boolean;
begin
  Inc(FPosition);
  Result := FPosition < FStrings.Count;
end;

constructor TStrings.Create;
begin
  FLineBreak := LineEnding;
  FDelimiter := ',';
  FQuoteChar := '"';
  FNameValueSeparator := '=';
  FUseLocale := True;
end;

function TStrings.GetEnumerator: TStringsEnumerator;
begin
  Result := TStringsEnumerator.Create(Self);
end;

function TStrings.GetObject(Index: Integer): TObject;
begin
  Result := nil;
end;

procedure TStrings.PutObject(Index: Integer; AObject: TObject);
begin
end;

procedure TStrings.Put(Index: Integer; const S: string);
begin
  Delete(Index);
  Insert(Index, S);
end;

function TStrings.DoCompareText(const S1, S2: string): PtrInt;
begin
  Result := AnsiCompareText(S1, S2);
end;

procedure TStrings.SetUpdateState(Updating: Boolean);
begin
end;

procedure TStrings.BeginUpdate;
begin
  if FUpdateCount = 0 then SetUpdateState(True);
  Inc(FUpdateCount);
end;

procedure TStrings.EndUpdate;
begin
  if FUpdateCount > 0 then Dec(FUpdateCount);
  if FUpdateCount = 0 then SetUpdateState(False);
end;

function TStrings.Add(const S: string): Integer;
begin
  Result := Count;
  Insert(Result, S);
end;

function TStrings.Add(const Fmt: string; const Args: array of const): Integer;
begin
  Result := Add(Format(Fmt, Args));
end;

procedure TStrings.Append(const S: string);
begin
  Add(S);
end;

function TStrings.AddObject(const S: string; AObject: TObject): Integer;
begin
  Result := Add(S);
  PutObject(Result, AObject);
end;

procedure TStrings.InsertObject(Index: Integer; const S: string; AObject: TObject);
begin
  Insert(Index, S);
  PutObject(Index, AObject);
end;

procedure TStrings.AddStrings(TheStrings: TStrings; ClearFirst: Boolean);
var I: Integer;
begin
  BeginUpdate;
  if ClearFirst then Clear;
  for I := 0 to TheStrings.Count - 1 do AddObject(TheStrings.Get(I), TheStrings.GetObject(I));
  EndUpdate;
end;

procedure TStrings.AddStrings(const TheStrings: array of string; ClearFirst: Boolean);
var I: Integer;
begin
  BeginUpdate;
  if ClearFirst then Clear;
  for I := 0 to High(TheStrings) do Add(TheStrings[I]);
  EndUpdate;
end;

procedure TStrings.SetStrings(TheStrings: TStrings);
begin
  AddStrings(TheStrings, True);
end;

procedure TStrings.SetStrings(const TheStrings: array of string);
begin
  AddStrings(TheStrings, True);
end;

procedure TStrings.Assign(Source: TPersistent);
begin
  if not (Source is TStrings) then
  begin
    inherited Assign(Source);
    Exit;
  end;
  FLineBreak := TStrings(Source).FLineBreak;
  FDelimiter := TStrings(Source).FDelimiter;
  FQuoteChar := TStrings(Source).FQuoteChar;
  FNameValueSeparator := TStrings(Source).FNameValueSeparator;
  AddStrings(TStrings(Source), True);
end;

function TStrings.Equals(TheStrings: TStrings): Boolean;
var I: Integer;
begin
  Result := Count = TheStrings.Count;
  for I := 0 to Count - 1 do Result := Result and (Get(I) = TheStrings.Get(I));
end;

procedure TStrings.Exchange(Index1, Index2: Integer);
var S: string; Attached: TObject;
begin
  S := Get(Index1);
  Attached := GetObject(Index1);
  Put(Index1, Get(Index2));
  PutObject(Index1, GetObject(Index2));
  Put(Index2, S);
  PutObject(Index2, Attached);
end;

procedure TStrings.Move(CurIndex, NewIndex: Integer);
var S: string; Attached: TObject;
begin
  S := Get(CurIndex);
  Attached := GetObject(CurIndex);
  BeginUpdate;
  PutObject(CurIndex, nil);
  Delete(CurIndex);
  InsertObject(NewIndex, S, Attached);
  EndUpdate;
end;

function TStrings.IndexOf(const S: string): Integer;
var I: Integer;
begin
  for I := 0 to Count - 1 do if DoCompareText(Get(I), S) = 0 then Exit(I);
  Result := -1;
end;

function TStrings.LastIndexOf(const S: string): Integer;
begin
  Result := Count - 1;
  while (Result >= 0) and (DoCompareText(Get(Result), S) <> 0) do Dec(Result);
end;

function TStrings.IndexOfObject(AObject: TObject): Integer;
var I: Integer;
begin
  for I := 0 to Count - 1 do if GetObject(I) = AObject then Exit(I);
  Result := -1;
end;

function TStrings.Pop: string;
begin
  if Count = 0 then Exit('');
  Result := Get(Count - 1);
  Delete(Count - 1);
end;

function TStrings.Shift: string;
begin
  if Count = 0 then Exit('');
  Result := Get(0);
  Delete(0);
end;

procedure TStrings.Reverse(AList: TStrings);
var I: Integer;
begin
  for I := Count - 1 downto 0 do AList.Add(Get(I));
end;

function TStrings.ToStringArray: TStringDynArray;
var I: Integer;
begin
  Result := nil;
  SetLength(Result, Count);
  for I := 0 to Count - 1 do Result[I] := Get(I);
end;

end.
