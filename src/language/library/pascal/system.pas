// The part of `system` that is written in Pascal: the roots of classes and interfaces. ClassName, ClassType,
// ClassParent, InheritsFrom, InstanceSize and UnitName are intrinsics. The names that start with `__` are for the checker.
unit System;
{$mode objfpc}{$H+}
interface

type
  HResult = LongInt;
  TGuid = packed record D1: LongWord; D2, D3: Word; D4: array[0..7] of Byte end;
  PGuid = ^TGuid;
  TMethod = record Code, Data: Pointer end;
  PMethod = ^TMethod;
  TObject = class
  public
    constructor Create;
    destructor Destroy; virtual;
    procedure Free;
    class function NewInstance: TObject; virtual;
    procedure FreeInstance; virtual;
    procedure AfterConstruction; virtual;
    procedure BeforeDestruction; virtual;
    class function ClassInfo: Pointer;
    class function ClassNameIs(const Name: string): Boolean;
    class function QualifiedClassName: string;
    class function MethodAddress(const Name: string): Pointer;
    function Equals(Obj: TObject): Boolean; virtual;
    function GetHashCode: PtrInt; virtual;
    function ToString: string; virtual;
    function GetInterface(const IID: TGuid; out Obj): Boolean;
    procedure Dispatch(var Message); virtual;
    procedure DispatchStr(var Message); virtual;
    procedure DefaultHandler(var Message); virtual;
    procedure DefaultHandlerStr(var Message); virtual;
  end;
  TClass = class of TObject;
  __THandler = record
    Owner: TClass; Number: LongWord; Text: string; Handle: procedure(Receiver: TObject; var Message)
  end;
  __TMethodRow = record Owner: TClass; Name: string; Code: Pointer end;
  PObject = ^TObject;
  PClass = ^TClass;
  IUnknown = interface
    ['{00000000-0000-0000-C000-000000000046}']
    function QueryInterface(constref IID: TGuid; out Obj): LongInt;
    function _AddRef: LongInt;
    function _Release: LongInt;
  end;
  IInterface = IUnknown;
  IEnumerator = interface
    function GetCurrent: TObject;
    function MoveNext: Boolean;
    procedure Reset;
    property Current: TObject read GetCurrent;
  end;
  IEnumerable = interface
    function GetEnumerator: IEnumerator;
  end;
  generic IEnumerator<T> = interface
    function GetCurrent: T;
    function MoveNext: Boolean;
    procedure Reset;
    property Current: T read GetCurrent;
  end;
  generic IEnumerable<T> = interface
    function GetEnumerator: specialize IEnumerator<T>;
  end;

const
  S_OK = 0;
  S_FALSE = 1;
  E_NOTIMPL = LongInt($80004001);
  E_NOINTERFACE = LongInt($80004002);
  E_UNEXPECTED = LongInt($8000FFFF);

type
  TInterfacedObject = class(TObject, IUnknown)
  private
    __IsEnding: Boolean;
  protected
    FRefCount: LongInt;
    function QueryInterface(constref IID: TGuid; out Obj): LongInt;
    function _AddRef: LongInt;
    function _Release: LongInt;
  public
    class function NewInstance: TObject; override;
    procedure AfterConstruction; override;
    property RefCount: LongInt read FRefCount;
  end;
  TInterfacedClass = class of TInterfacedObject;
  TAggregatedObject = class(TObject)
  private
    FController: Pointer;
    function GetController: IUnknown;
  protected
    function QueryInterface(constref IID: TGuid; out Obj): LongInt;
    function _AddRef: LongInt;
    function _Release: LongInt;
  public
    constructor Create(const AController: IUnknown);
    property Controller: IUnknown read GetController;
  end;

var
  __Handled: TObject;
  __Handlers: array of __THandler;
  __Methods: array of __TMethodRow;

function __Constructed(Made: TObject): TObject;
procedure __Retain(const Reference: IUnknown);
procedure __Release(const Reference: IUnknown);
function ExceptObject: TObject;
function AcquireExceptionObject: Pointer;
function ExceptAddr: Pointer;
function ExceptFrameCount: LongInt;
function ExceptFrames: PPointer;
function BackTraceStrFunc(Address: Pointer): ShortString;
procedure DumpExceptionBackTrace(var F: Text);

implementation

constructor TObject.Create;
begin
end;

destructor TObject.Destroy;
begin
end;

procedure TObject.Free;
begin
  if Self <> nil then Destroy
end;

class function TObject.NewInstance: TObject;
begin
  Result := __NewObject(Self)
end;

procedure TObject.FreeInstance;
begin
  __FreeObject(Self)
end;

procedure TObject.AfterConstruction;
begin
end;

procedure TObject.BeforeDestruction;
begin
end;

class function TObject.ClassNameIs(const Name: string): Boolean;
begin
  Result := UpCase(Name) = UpCase(ClassName)
end;

class function TObject.QualifiedClassName: string;
begin
  Result := UnitName + '.' + ClassName
end;

function TObject.Equals(Obj: TObject): Boolean;
begin
  Result := Obj = Self
end;

function TObject.GetHashCode: PtrInt;
begin
  Result := PtrInt(Self)
end;

function TObject.ToString: string;
begin
  Result := ClassName
end;

function TObject.GetInterface(const IID: TGuid; out Obj): Boolean;
begin
  Result := (Self <> nil) and __HasInterface(Self, IID);
  TObject(Obj) := nil;
  if Result then
  begin
    TObject(Obj) := Self;
    if Self is IUnknown then __Retain(IUnknown(Self))
  end
end;

class function TObject.MethodAddress(const Name: string): Pointer;
var
  Owner: TClass;
  I: Integer;
begin
  Owner := Self;
  while Owner <> nil do
  begin
    for I := 0 to High(__Methods) do
      if (__Methods[I].Owner = Owner) and (UpCase(__Methods[I].Name) = UpCase(Name)) then Exit(__Methods[I].Code);
    Owner := Owner.ClassParent
  end;
  Result := nil
end;

// It gives whether the object's class, or an ancestor, has a method for the message.
function __Deliver(Receiver: TObject; Number: LongWord; const Text: string; var Message): Boolean;
var
  Owner: TClass;
  I: Integer;
begin
  Owner := Receiver.ClassType;
  while Owner <> nil do
  begin
    for I := 0 to High(__Handlers) do
      if (__Handlers[I].Owner = Owner) and (__Handlers[I].Number = Number) and (__Handlers[I].Text = Text) then
      begin
        __Handlers[I].Handle(Receiver, Message);
        Exit(True)
      end;
    Owner := Owner.ClassParent
  end;
  Result := False
end;

procedure TObject.Dispatch(var Message);
begin
  if not __Deliver(Self, LongWord(Message), '', Message) then DefaultHandler(Message)
end;

procedure TObject.DispatchStr(var Message);
begin
  if not __Deliver(Self, 0, ShortString(Message), Message) then DefaultHandlerStr(Message)
end;

procedure TObject.DefaultHandler(var Message);
begin
end;

procedure TObject.DefaultHandlerStr(var Message);
begin
end;

function TInterfacedObject.QueryInterface(constref IID: TGuid; out Obj): LongInt;
begin
  if GetInterface(IID, Obj) then Result := S_OK else Result := E_NOINTERFACE
end;

function TInterfacedObject._AddRef: LongInt;
begin
  FRefCount := FRefCount + 1;
  Result := FRefCount
end;

function TInterfacedObject._Release: LongInt;
begin
  FRefCount := FRefCount - 1;
  Result := FRefCount;
  if Result = 0 then
  begin
    // The destructor may count references to the object up and down, which must not destroy it again.
    if __IsEnding then Exit;
    __IsEnding := True;
    Destroy
  end
end;

// The object holds a reference to itself while its constructor runs.
class function TInterfacedObject.NewInstance: TObject;
begin
  Result := __NewObject(Self);
  TInterfacedObject(Result).FRefCount := 1
end;

procedure TInterfacedObject.AfterConstruction;
begin
  FRefCount := FRefCount - 1
end;

constructor TAggregatedObject.Create(const AController: IUnknown);
begin
  FController := Pointer(AController)
end;

function TAggregatedObject.GetController: IUnknown;
begin
  Result := IUnknown(FController)
end;

function TAggregatedObject.QueryInterface(constref IID: TGuid; out Obj): LongInt;
begin
  Result := IUnknown(FController).QueryInterface(IID, Obj)
end;

function TAggregatedObject._AddRef: LongInt;
begin
  Result := IUnknown(FController)._AddRef
end;

function TAggregatedObject._Release: LongInt;
begin
  Result := IUnknown(FController)._Release
end;

function __Constructed(Made: TObject): TObject;
begin
  Made.AfterConstruction;
  Result := Made
end;

procedure __Retain(const Reference: IUnknown);
begin
  if Reference <> nil then Reference._AddRef
end;

procedure __Release(const Reference: IUnknown);
begin
  if Reference <> nil then Reference._Release
end;

function ExceptObject: TObject;
begin
  Result := __Handled
end;

// The end of a handler frees whatever is still in __Handled.
function AcquireExceptionObject: Pointer;
begin
  Result := __Handled;
  __Handled := nil
end;

function ExceptAddr: Pointer;
begin
  Result := nil
end;

function ExceptFrameCount: LongInt;
begin
  Result := 0
end;

function ExceptFrames: PPointer;
begin
  Result := nil
end;

function BackTraceStrFunc(Address: Pointer): ShortString;
begin
  Result := '  $' + HexStr(PtrUInt(Address), 16)
end;

procedure DumpExceptionBackTrace(var F: Text);
begin
  WriteLn(F, BackTraceStrFunc(ExceptAddr))
end;

end.
