/** The size that Ink's layout has given a `<Box>`, for a component that must know how many rows to fill. */

import { type DOMElement, measureElement } from 'ink';
import { type RefObject, useLayoutEffect, useRef, useState } from 'react';
import type { Size } from '../geometry.ts';

/** Just after a resize, the last shortfall may be more than there is. */
const LEAST_HEIGHT = 5;

/** A box is measured after it has been drawn, so any size but the `expected` one costs a second frame when it changes. */
export function useSize(expected: Size): [ref: RefObject<DOMElement | null>, size: Size] {
  const ref = useRef<DOMElement>(null);
  const [shortfall, setShortfall] = useState(0);
  useLayoutEffect(() => {
    const { height } = measureElement(ref.current as DOMElement);
    // A box that is hidden has no size.
    if (height > 0 && expected.height - height !== shortfall) setShortfall(expected.height - height);
  });
  return [ref, { width: expected.width, height: Math.max(expected.height - shortfall, LEAST_HEIGHT) }];
}
