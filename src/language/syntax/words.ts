/** Pascal's keywords. Those that matter only in one position, such as `forward`, are in the grammar alone. */

export const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** ISO 7185's word symbols, which no mode allows as names. */
export const RESERVED_WORDS = words(`and array begin case const div do downto else end file for function goto if in
  label mod nil not of or packed procedure program record repeat set then to type until var while with`);

/** Words that some modes reserve and others do not. Each is a keyword, unless the file declares it as a name. */
export const DIALECT_WORDS = words(`asm bitpacked class constructor destructor except exports finalization finally
  implementation inherited initialization interface library object otherwise property raise resourcestring string
  threadvar try unit uses`);

export function isKeyword(key: string): boolean {
  return RESERVED_WORDS.has(key) || DIALECT_WORDS.has(key);
}

/** Stands among a file's words for an argument in square brackets, or an `array of const`. */
export const LIST = '__list';
