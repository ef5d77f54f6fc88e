/**
 * Cuts a library unit into pieces that can be left out, without parsing it. It relies on the layout:
 *
 *   type                                   sections, routine headings and bodies start in column 0
 *     TStack = class                       a section's items are indented by two,
 *     public
 *       procedure Push(Item: Pointer);     and a type's methods and properties by four, one to a line
 *     end;
 *
 * An interface that a class lists on a line of its own, as `    , IName`, is left out unless something else names it.
 * A continuation line is indented further. Comments start with `//`, on lines of their own. A unit has no
 * initialization part, and directives between its declarations are not kept.
 */

import { LIST } from '../../syntax/words.ts';

export interface Piece {
  readonly text: string;
  /** It is needed if one of these lower-case names is, or always if there are none, */
  readonly names: readonly string[];
  /** but only if this type is needed too. */
  readonly owner?: string;
  /** It has an `array of const`, which is of no use unless something has a list to pass. */
  readonly takesList?: boolean;
  /** The keyword of the section that it stands in. */
  readonly section?: string;
}

export interface Outline {
  /** From `unit` to `interface`. */
  readonly heading: string;
  readonly uses: readonly string[];
  readonly interface: readonly Piece[];
  readonly implementation: readonly Piece[];
}

const HEADING_OR_SECTION = /^\w.*\n(?:(?: .*)?\n)*/gm;
const BODY_OR_SECTION = /^(?:type|const|var)\n(?:(?: .*)?\n)*|^\w.*forward;\n|^\w[\s\S]*?^end;\n/gm;
const ROUTINE = /^(?:generic )?(class )?(function|procedure|constructor|destructor|operator) ?(.*)/;
const MEMBER = /^ {4}(class )?(function|procedure|constructor|destructor|property) &?(\w+)/;
const LISTED_INTERFACE = /^ {4}, (\w+)$/m;
const NESTED_TYPE = /^ {2}\w+ type (\w+)/;

/** The lower-case words of some library text. */
export function wordsOf(text: string): string[] {
  return (
    text
      .toLowerCase()
      .replace(/'[^']*'/g, ' ')
      .replace(/[(,]\s*\[|of const/g, ` ${LIST} `)
      .match(/\w+/g) ?? []
  );
}

export function outlineOf(files: readonly string[]): Outline {
  const split = files.map((file) => file.replace(/\r/g, '').split(/^(?:interface|implementation|end\.)$/m));
  const declared = split.flatMap(([, part]) => piecesOf(part.replace(/^uses .*/m, ''), false));
  const types = new Set(declared.filter(({ section }) => section === 'type').map(({ names }) => names[0]));
  // An operator has no name, so it goes with the types of this unit that its heading names.
  const named = (piece: Piece): Piece =>
    piece.text.startsWith('operator')
      ? { ...piece, names: [...types].filter((type) => wordsOf(piece.text.split('\n', 1)[0]).includes(type)) }
      : piece;
  return {
    heading: `${split[0][0]}interface\n`,
    uses: [...new Set(split.flatMap(([, part]) => /^uses (.*);/m.exec(part)?.[1].split(', ') ?? []))],
    interface: declared.map(named),
    implementation: split.flatMap(([, , part]) => piecesOf(part, true)).map(named),
  };
}

function piecesOf(part: string, hasBodies: boolean): Piece[] {
  const blocks = part.replace(/^ *\/\/.*\n/gm, '').match(hasBodies ? BODY_OR_SECTION : HEADING_OR_SECTION) ?? [];
  return blocks
    .flatMap((block) => (ROUTINE.test(block) ? routinePiece(block) : sectionPieces(block)))
    .map((piece) => (piece.text.includes('array of const') ? { ...piece, takesList: true } : piece));
}

function routinePiece(block: string): Piece {
  const [, ofClass, kind, rest] = ROUTINE.exec(block) ?? [];
  const path = rest
    .toLowerCase()
    .replace(/<[\w, ]+>|&/g, '')
    .split(/[(:; ]/, 1)[0]
    .split('.');
  const owner = path.length > 1 ? path[0] : undefined;
  const isUnnamed = kind === 'operator' || (ofClass !== undefined && kind.endsWith('structor'));
  return { text: block, names: isUnnamed ? [] : path.slice(-1), owner };
}

function sectionPieces(block: string): Piece[] {
  const [keyword, ...items] = block.split(/^(?= {2}\w[^=:\n]*[=:])(?! {2}\w+ type )/m);
  return items.flatMap((item) => itemPieces(item, keyword.trim()));
}

function itemPieces(item: string, section: string): Piece[] {
  const [, declared, members = ''] = /^ {2}(?:generic )?([\w, ]+)(?:= \(([^)]*)\))?/.exec(item) ?? [];
  const names = wordsOf(`${declared} ${section === 'type' ? members : ''}`);
  // Whatever implements an interface has to have all of its methods.
  if (section !== 'type' || /^[^=]*= (\{.*\})?interface\b/.test(item)) return [{ text: item, names, section }];
  return item.split(/^(?= {2}\S| {4}\S)/m).map((text) => {
    const member = MEMBER.exec(text);
    const isUnnamed = /; default;/.test(text) || (member?.[1] !== undefined && member[2].endsWith('structor'));
    const name = isUnnamed
      ? undefined
      : (member?.[3] ?? NESTED_TYPE.exec(text)?.[1] ?? LISTED_INTERFACE.exec(text)?.[1]);
    return name ? { text, names: [name.toLowerCase()], owner: names[0], section } : { text, names, section };
  });
}
