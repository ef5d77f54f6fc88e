// The routines of `dateutils` that are made of the built-in ones.
unit dateutils;
{$mode objfpc}{$H+}
interface
uses sysutils;
const
  DaysPerWeek = 7;
  MonthsPerYear = 12;
  OneHour = 1 / 24;
  OneMinute = 1 / (24 * 60);
  OneSecond = 1 / (24 * 60 * 60);
  OneMillisecond = 1 / (24 * 60 * 60 * 1000);
function IsPM(const AValue: TDateTime): Boolean;
function IsSameDay(const AValue, ABasis: TDateTime): Boolean;
function IsToday(const AValue: TDateTime): Boolean;
function IsValidDateTime(AYear, AMonth, ADay, AHour, AMinute, ASecond, AMilliSecond: Word): Boolean;
function TryEncodeDateTime(AYear, AMonth, ADay, AHour, AMinute, ASecond, AMilliSecond: Word;
  out AValue: TDateTime): Boolean;
function WeeksInAYear(const AYear: Word): Word;
function StartOfTheWeek(const AValue: TDateTime): TDateTime;
function StartOfAMonth(const AYear, AMonth: Word): TDateTime;
function StartOfAYear(const AYear: Word): TDateTime;
function EndOfTheDay(const AValue: TDateTime): TDateTime;
function EndOfTheWeek(const AValue: TDateTime): TDateTime;
function EndOfTheMonth(const AValue: TDateTime): TDateTime;
function EndOfTheYear(const AValue: TDateTime): TDateTime;
function EndOfAMonth(const AYear, AMonth: Word): TDateTime;
function EndOfAYear(const AYear: Word): TDateTime;
function RecodeDate(const AValue: TDateTime; AYear, AMonth, ADay: Word): TDateTime;
function RecodeTime(const AValue: TDateTime; AHour, AMinute, ASecond, AMilliSecond: Word): TDateTime;
function DateTimeToJulianDate(const AValue: TDateTime): Double;
function JulianDateToDateTime(const AValue: Double): TDateTime;
function DateToISO8601(const ADate: TDateTime): string;
function ScanDateTime(const Pattern, S: string): TDateTime;
function MinuteOfTheDay(const AValue: TDateTime): Word;
function SecondOfTheDay(const AValue: TDateTime): LongWord;
function MilliSecondOfTheDay(const AValue: TDateTime): LongWord;
function MilliSecondOfTheSecond(const AValue: TDateTime): Word;
function WeeksInYear(const AValue: TDateTime): Word;
function IsSameMonth(const AValue, ABasis: TDateTime): Boolean;
function EncodeDateDay(const AYear, ADayOfYear: Word): TDateTime;
function EncodeDateWeek(const AYear, AWeek: Word; const ADayOfWeek: Word = 1): TDateTime;
function RecodeYear(const AValue: TDateTime; const AYear: Word): TDateTime;
function RecodeMonth(const AValue: TDateTime; const AMonth: Word): TDateTime;
function RecodeDay(const AValue: TDateTime; const ADay: Word): TDateTime;
function NthDayOfWeek(const AValue: TDateTime): Word;
function WithinPastDays(const ANow, AThen: TDateTime; const ADays: Integer): Boolean;
function RecodeHour(const AValue: TDateTime; const AHour: Word): TDateTime;
function RecodeMinute(const AValue: TDateTime; const AMinute: Word): TDateTime;
function RecodeSecond(const AValue: TDateTime; const ASecond: Word): TDateTime;
function RecodeMilliSecond(const AValue: TDateTime; const AMilliSecond: Word): TDateTime;
implementation

const
  JulianDateOfDayZero = 2415018.5;

function IsPM(const AValue: TDateTime): Boolean;
begin
  Result := HourOf(AValue) >= 12;
end;

function IsSameDay(const AValue, ABasis: TDateTime): Boolean;
begin
  Result := Trunc(AValue) = Trunc(ABasis);
end;

function IsToday(const AValue: TDateTime): Boolean;
begin
  Result := IsSameDay(AValue, Date);
end;

function TryEncodeDateTime(AYear, AMonth, ADay, AHour, AMinute, ASecond, AMilliSecond: Word;
  out AValue: TDateTime): Boolean;
var Clock: TDateTime;
begin
  Result := TryEncodeDate(AYear, AMonth, ADay, AValue) and TryEncodeTime(AHour, AMinute, ASecond, AMilliSecond, Clock);
  if Result then AValue := ComposeDateTime(AValue, Clock);
end;

function IsValidDateTime(AYear, AMonth, ADay, AHour, AMinute, ASecond, AMilliSecond: Word): Boolean;
begin
  Result := IsValidDate(AYear, AMonth, ADay) and IsValidTime(AHour, AMinute, ASecond, AMilliSecond);
end;

// The 28th of December is always in the last week.
function WeeksInAYear(const AYear: Word): Word;
begin
  Result := WeekOfTheYear(EncodeDate(AYear, 12, 28));
end;

function StartOfTheWeek(const AValue: TDateTime): TDateTime;
begin
  Result := Trunc(AValue) - DayOfTheWeek(AValue) + 1;
end;

function StartOfAMonth(const AYear, AMonth: Word): TDateTime;
begin
  Result := EncodeDate(AYear, AMonth, 1);
end;

function StartOfAYear(const AYear: Word): TDateTime;
begin
  Result := EncodeDate(AYear, 1, 1);
end;

function EndOfTheDay(const AValue: TDateTime): TDateTime;
begin
  Result := RecodeTime(AValue, 23, 59, 59, 999);
end;

function EndOfTheWeek(const AValue: TDateTime): TDateTime;
begin
  Result := EndOfTheDay(StartOfTheWeek(AValue) + 6);
end;

function EndOfTheMonth(const AValue: TDateTime): TDateTime;
begin
  Result := EndOfAMonth(YearOf(AValue), MonthOf(AValue));
end;

function EndOfTheYear(const AValue: TDateTime): TDateTime;
begin
  Result := EndOfAYear(YearOf(AValue));
end;

function EndOfAMonth(const AYear, AMonth: Word): TDateTime;
begin
  Result := EndOfTheDay(EncodeDate(AYear, AMonth, DaysInAMonth(AYear, AMonth)));
end;

function EndOfAYear(const AYear: Word): TDateTime;
begin
  Result := EndOfAMonth(AYear, 12);
end;

function RecodeDate(const AValue: TDateTime; AYear, AMonth, ADay: Word): TDateTime;
begin
  Result := ComposeDateTime(EncodeDate(AYear, AMonth, ADay), AValue);
end;

function RecodeTime(const AValue: TDateTime; AHour, AMinute, ASecond, AMilliSecond: Word): TDateTime;
begin
  Result := ComposeDateTime(AValue, EncodeTime(AHour, AMinute, ASecond, AMilliSecond));
end;

function DateTimeToJulianDate(const AValue: TDateTime): Double;
begin
  Result := JulianDateOfDayZero + Double(Trunc(AValue)) + Abs(Frac(AValue));
end;

function JulianDateToDateTime(const AValue: Double): TDateTime;
begin
  Result := ComposeDateTime(Trunc(AValue + 0.5) - Trunc(JulianDateOfDayZero + 0.5), Frac(AValue + 0.5));
end;

function DateToISO8601(const ADate: TDateTime): string;
begin
  Result := FormatDateTime('yyyy"-"mm"-"dd"T"hh":"nn":"ss"."zzz"Z"', ADate);
end;

function ScanDateTime(const Pattern, S: string): TDateTime;
const Fields = 'ymdhnsz';
var Parts: array[1..7] of Word; InPattern, InText, Field, Before, Letters, Start: Integer; Wanted: Char;

  procedure Refuse(const Cause: string);
  begin
    raise EConvertError.Create(
      Cause + ' at pattern position ' + IntToStr(InPattern) + ', string position ' + IntToStr(InText) + '.');
  end;

  procedure TakeNumber(MostDigits: Integer);
  begin
    Start := InText;
    while (InText <= Length(S)) and (InText - Start < MostDigits) and (S[InText] in ['0'..'9']) do Inc(InText);
    if InText = Start then Refuse('Missing digits');
    Parts[Field] := StrToInt(Copy(S, Start, InText - Start));
  end;

  procedure TakeMonthName(const Names: array of string);
  begin
    Parts[2] := 1;
    while (Parts[2] <= 12) and not SameText(Copy(S, InText, Length(Names[Parts[2] - 1])), Names[Parts[2] - 1]) do
      Inc(Parts[2]);
    if Parts[2] > 12 then Refuse('No such month');
    Inc(InText, Length(Names[Parts[2] - 1]));
  end;

  // A year of two digits is the one within fifty years of the present.
  procedure AddCentury;
  begin
    Inc(Parts[1], (YearOf(Date) - 50) div 100 * 100);
    if Parts[1] < YearOf(Date) - 50 then Inc(Parts[1], 100);
  end;

begin
  for Field := 1 to 7 do Parts[Field] := 0;
  InPattern := 1;
  InText := 1;
  Before := 0;
  while (InPattern <= Length(Pattern)) and (InText <= Length(S)) do
  begin
    Wanted := Pattern[InPattern];
    Field := Pos(LowerCase(Wanted), Fields);
    // After the hour, `m` is the minute.
    if (Field = 2) and (Before = 4) then Field := 5;
    Letters := 1;
    while (Field > 0) and SameText(Copy(Pattern, InPattern + Letters, 1), Wanted) do Inc(Letters);
    if Wanted = '/' then Wanted := DefaultFormatSettings.DateSeparator;
    if (Wanted in ['"', '''']) or (Field = 3) and (Letters > 2) or SameText(Copy(Pattern, InPattern, 3), 'am/') then
      Refuse('pdbg cannot scan quoted text, the names of days or am/pm')
    else if (Field = 2) and (Letters = 3) then TakeMonthName(DefaultFormatSettings.ShortMonthNames)
    else if (Field = 2) and (Letters > 3) then TakeMonthName(DefaultFormatSettings.LongMonthNames)
    else if Field > 0 then TakeNumber(2 + Ord(Field = 7) + 2 * Ord((Field = 1) and (Letters > 2)))
    else if (Wanted = '?') or (S[InText] = Wanted) then Inc(InText)
    else Refuse('Mismatch char "' + S[InText] + '" <> "' + Wanted + '"');
    if (Field = 1) and (Letters <= 2) then AddCentury;
    if Field > 0 then Before := Field;
    Inc(InPattern, Letters);
  end;
  Result := EncodeTime(Parts[4], Parts[5], Parts[6], Parts[7]);
  if (Parts[1] > 0) and (Parts[2] > 0) and (Parts[3] > 0) then
    Result := Result + EncodeDate(Parts[1], Parts[2], Parts[3]);
end;

function MinuteOfTheDay(const AValue: TDateTime): Word;
begin
  Result := 60 * HourOf(AValue) + MinuteOf(AValue);
end;

function SecondOfTheDay(const AValue: TDateTime): LongWord;
begin
  Result := 60 * MinuteOfTheDay(AValue) + SecondOf(AValue);
end;

function MilliSecondOfTheDay(const AValue: TDateTime): LongWord;
begin
  Result := 1000 * SecondOfTheDay(AValue) + MilliSecondOf(AValue);
end;

function MilliSecondOfTheSecond(const AValue: TDateTime): Word;
begin
  Result := MilliSecondOf(AValue);
end;

function WeeksInYear(const AValue: TDateTime): Word;
begin
  Result := WeeksInAYear(YearOf(AValue));
end;

function IsSameMonth(const AValue, ABasis: TDateTime): Boolean;
begin
  Result := StartOfTheMonth(AValue) = StartOfTheMonth(ABasis);
end;

function EncodeDateDay(const AYear, ADayOfYear: Word): TDateTime;
begin
  Result := StartOfAYear(AYear) + ADayOfYear - 1;
end;

function EncodeDateWeek(const AYear, AWeek: Word; const ADayOfWeek: Word): TDateTime;
begin
  Result := StartOfTheWeek(EncodeDate(AYear, 1, 4)) + 7 * (AWeek - 1) + ADayOfWeek - 1;
end;

function RecodeYear(const AValue: TDateTime; const AYear: Word): TDateTime;
begin
  Result := RecodeDate(AValue, AYear, MonthOf(AValue), DayOf(AValue));
end;

function RecodeMonth(const AValue: TDateTime; const AMonth: Word): TDateTime;
begin
  Result := RecodeDate(AValue, YearOf(AValue), AMonth, DayOf(AValue));
end;

function RecodeDay(const AValue: TDateTime; const ADay: Word): TDateTime;
begin
  Result := RecodeDate(AValue, YearOf(AValue), MonthOf(AValue), ADay);
end;

function NthDayOfWeek(const AValue: TDateTime): Word;
begin
  Result := (DayOf(AValue) + 6) div 7;
end;

function WithinPastDays(const ANow, AThen: TDateTime; const ADays: Integer): Boolean;
begin
  Result := DaysBetween(ANow, AThen) <= ADays;
end;

function RecodeHour(const AValue: TDateTime; const AHour: Word): TDateTime;
begin
  Result := RecodeTime(AValue, AHour, MinuteOf(AValue), SecondOf(AValue), MilliSecondOf(AValue));
end;

function RecodeMinute(const AValue: TDateTime; const AMinute: Word): TDateTime;
begin
  Result := RecodeTime(AValue, HourOf(AValue), AMinute, SecondOf(AValue), MilliSecondOf(AValue));
end;

function RecodeSecond(const AValue: TDateTime; const ASecond: Word): TDateTime;
begin
  Result := RecodeTime(AValue, HourOf(AValue), MinuteOf(AValue), ASecond, MilliSecondOf(AValue));
end;

function RecodeMilliSecond(const AValue: TDateTime; const AMilliSecond: Word): TDateTime;
begin
  Result := RecodeTime(AValue, HourOf(AValue), MinuteOf(AValue), SecondOf(AValue), AMilliSecond);
end;

end.
