import { describe, expect, it } from 'vitest';
import { outlineOf } from '../../src/language/library/pascal/outline.ts';

const UNIT = `unit sample;
interface
uses types;
type
  TColour = (red, green);
  // A comment.
  generic TBox<T> = class
  public type TItems = array of T;
  private
    FItems: TItems;
    function Get(Index: Integer;
      Other: Integer): T;
  public
    class constructor Create;
    property Items[Index: Integer]: T read Get; default;
  end;
operator + (A, B: TColour): TColour;
implementation

var
  Left, Right: Integer;

function TBox<T>.Get(Index: Integer): T;
var
  I: Integer;

  procedure Inner;
  begin
  end;

begin
end;

end.
`;

describe('the outline of a library unit', () => {
  const outline = outlineOf([UNIT]);
  const conditions = (pieces) => pieces.map(({ names, owner }) => (owner ? `${owner}.${names}` : `${names}`));

  it('says which names need each piece', () => {
    expect(outline.uses).toEqual(['types']);
    expect(conditions(outline.interface).join(' ')).toBe(
      'tcolour,red,green tbox tbox.titems tbox tbox tbox.get tbox tbox tbox tbox tcolour',
    );
    expect(conditions(outline.implementation)).toEqual(['left,right', 'tbox.get']);
  });

  it('keeps a body whole, with its own sections and routines', () => {
    expect(outline.implementation[1].text).toBe(UNIT.slice(UNIT.indexOf('function TBox<T>'), UNIT.indexOf('\nend.')));
  });
});
