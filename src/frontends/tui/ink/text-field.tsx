/** A label and the text of a prompt, which ink-text-input edits. */

import { stripVTControlCharacters } from 'node:util';
import { Box, type DOMElement, Transform } from 'ink';
import TextInput from 'ink-text-input';
import { type ReactNode, useContext, useLayoutEffect, useRef, useState } from 'react';
import type { Point } from '../geometry.ts';
import type { Prompt } from '../prompt.ts';
import { cutText, drawable, textWidth } from '../text/line.ts';
import { cornerOf } from './mouse.tsx';
import { Row, RowWidthContext } from './row.tsx';
import { Styled } from './styled.tsx';

interface TextFieldProps {
  readonly prompt: Prompt;
  /** The terminal's own cursor shows the caret, with or without colour, in place of the one that TextInput draws. */
  onCaret(point: Point | undefined): void;
}

/** TextInput puts its caret after the first value that it sees, and has no other way to place it. */
function PlacedInput({ prompt }: { readonly prompt: Prompt }): ReactNode {
  const [placed, setPlaced] = useState(false);
  useLayoutEffect(() => setPlaced(true), []);
  return <TextInput value={placed ? prompt.text : prompt.before} onChange={prompt.edited} />;
}

export function TextField({ prompt, onCaret }: TextFieldProps): ReactNode {
  const box = useRef<DOMElement>(null);
  const width = useContext(RowWidthContext);
  const name = prompt.request.label === ':' ? ' :' : ` ${prompt.request.label} › `;
  const label = cutText(drawable(name), 0, width >> 1);
  const room = Math.max(width - textWidth(label) - 1, 0);
  const caret = textWidth(prompt.before);
  const scroll = Math.max(caret + 1 - room, 0);
  useLayoutEffect(() => {
    const { column, row } = cornerOf(box.current as DOMElement);
    onCaret({ column: column + textWidth(label) + caret - scroll, row });
    return () => onCaret(undefined);
  });
  return (
    <Box ref={box} flexShrink={0}>
      <Row>
        <Styled as="accent">{label}</Styled>
        <Transform transform={(drawn) => cutText(stripVTControlCharacters(drawn), scroll, scroll + room)}>
          <PlacedInput key={prompt.revision} prompt={prompt} />
        </Transform>
      </Row>
    </Box>
  );
}
