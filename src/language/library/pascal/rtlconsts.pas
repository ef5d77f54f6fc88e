// The messages that programs borrow for their own lists and streams.
unit rtlconsts;
{$mode objfpc}{$H+}
interface
const
  SAssignError = 'Cannot assign a %s to a %s.';
  SDuplicateItem = 'Duplicates not allowed in this list ($0%x)';
  SDuplicateString = 'String list does not allow duplicates';
  SItemNotFound = 'Item not found ($0%x)';
  SListCapacityError = 'List capacity (%d) exceeded.';
  SListCountError = 'List count (%d) out of bounds.';
  SListIndexError = 'List index (%d) out of bounds';
  SMemoryStreamError = 'Out of memory while expanding memory stream';
  SReadError = 'Stream read error';
  SSortedListError = 'Operation not allowed on sorted list';
  SWriteError = 'Stream write error';
implementation

end.
