{$mode objfpc}{$H+}
uses classes, sysutils;
type
  TSpy = class(TObject, IFPObserver)
    name: string;
    procedure FPOObservedChanged(sender: TObject; operation: TFPObservedOperation; data: pointer);
  end;
  TModel = class(TPersistent)
  end;

procedure TSpy.FPOObservedChanged(sender: TObject; operation: TFPObservedOperation; data: pointer);
begin
  writeln(name, ' ', sender.ClassName, ' ', operation, ' ', data = nil)
end;

var one, two: TSpy; model: TModel; words: TStringList; list: TList; observed: IFPObserved; items: TCollection;
begin
  one := TSpy.Create; one.name := 'one';
  two := TSpy.Create; two.name := 'two';
  model := TModel.Create;
  model.FPOAttachObserver(one);
  model.FPOAttachObserver(two);
  model.FPONotifyObservers(model, ooCustom, @one);
  model.FPODetachObserver(one);
  try
    model.FPOAttachObserver(model)
  except
    on e: Exception do writeln(e.ClassName, ': ', e.Message)
  end;
  model.Free;
  words := TStringList.Create;
  if Supports(words, IFPObserved, observed) then observed.FPOAttachObserver(one);
  words.Add('a');
  words.BeginUpdate; words.Add('b'); words.Add('c'); words.EndUpdate;
  words.Delete(0);
  words.Free;
  list := TList.Create;
  list.FPOAttachObserver(two);
  list.Add(one); list.Add(two); list.Add(list);
  list.Exchange(0, 1);
  list.Extract(one);
  list.Delete(0);
  list.Free;
  items := TCollection.Create(TCollectionItem);
  items.FPOAttachObserver(one);
  items.Add; items.Add;
  items.Delete(0);
  items.Free
end.
