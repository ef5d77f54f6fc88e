// Observers. What is observed only calls a hook, so a program that attaches none compiles none of this.
unit classes;
{$mode objfpc}{$H+}
interface
implementation

var
  Observations: array of record Subject, Observer: TObject end;

function ObserverOf(Candidate: TObject): IFPObserver;
begin
  if not Supports(Candidate, IFPObserver, Result) then
    raise EObserver.Create('"' + Candidate.ClassName + '" is not an observer');
end;

// The latest comes first. An observer may detach itself when it is told.
procedure TellObservers(Subject, Sender: TObject; Operation: TFPObservedOperation; Data: Pointer);
var I: Integer;
begin
  for I := High(Observations) downto 0 do
    if (I < Length(Observations)) and (Observations[I].Subject = Subject) then
      ObserverOf(Observations[I].Observer).FPOObservedChanged(Sender, Operation, Data);
end;

procedure TellOwnObservers(Subject: TObject; Operation: TFPObservedOperation; Data: Pointer);
var I: Integer;
begin
  TellObservers(Subject, Subject, Operation, Data);
  if Operation = ooFree then
    for I := High(Observations) downto 0 do if Observations[I].Subject = Subject then Delete(Observations, I, 1);
end;

procedure AttachObserver(Subject, Observer: TObject);
begin
  ObserverOf(Observer);
  SetLength(Observations, Length(Observations) + 1);
  Observations[High(Observations)].Subject := Subject;
  Observations[High(Observations)].Observer := Observer;
  __Tell := @TellOwnObservers;
end;

procedure DetachObserver(Subject, Observer: TObject);
var I: Integer;
begin
  ObserverOf(Observer);
  for I := 0 to High(Observations) do
    if (Observations[I].Subject = Subject) and (Observations[I].Observer = Observer) then
    begin
      Delete(Observations, I, 1);
      Exit;
    end;
end;

procedure TPersistent.FPOAttachObserver(AObserver: TObject);
begin
  AttachObserver(Self, AObserver);
end;

procedure TPersistent.FPODetachObserver(AObserver: TObject);
begin
  DetachObserver(Self, AObserver);
end;

procedure TPersistent.FPONotifyObservers(ASender: TObject; AOperation: TFPObservedOperation; Data: Pointer);
begin
  TellObservers(Self, ASender, AOperation, Data);
end;

procedure TList.FPOAttachObserver(AObserver: TObject);
begin
  AttachObserver(Self, AObserver);
end;

procedure TList.FPODetachObserver(AObserver: TObject);
begin
  DetachObserver(Self, AObserver);
end;

procedure TList.FPONotifyObservers(ASender: TObject; AOperation: TFPObservedOperation; Data: Pointer);
begin
  TellObservers(Self, ASender, AOperation, Data);
end;

end.
