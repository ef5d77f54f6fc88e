/** The text of a prompt, edited by ink-text-input. */

import { stripVTControlCharacters } from 'node:util';
import { Box, Transform } from 'ink';
import TextInput from 'ink-text-input';
import { type ReactNode, useLayoutEffect, useState } from 'react';
import type { PromptFrame } from '../frame.ts';
import { cutText, textWidth } from '../text/line.ts';

/** Mount it afresh for each revision of the prompt. */
export function TextField({ prompt }: { readonly prompt: PromptFrame }): ReactNode {
  const { text, caret, scroll, rect, edited } = prompt;
  // TextInput puts its caret after the first value that it sees, and has no other way to place it.
  const [placed, setPlaced] = useState(false);
  useLayoutEffect(() => setPlaced(true), []);
  // The terminal's cursor shows the caret, with or without colour, in place of the one that TextInput draws.
  const inSight = (drawn: string): string => cutText(stripVTControlCharacters(drawn), scroll, scroll + rect.width);
  return (
    <Box flexShrink={0} width={2 * textWidth(text) + 2}>
      <Transform transform={inSight}>
        <TextInput value={placed ? text : text.slice(0, caret)} onChange={edited} />
      </Transform>
    </Box>
  );
}
