/** The size that Ink's layout has given a `<Box>`, for a component that must know how many rows to fill. */

import { type DOMElement, measureElement } from 'ink';
import { type RefObject, useLayoutEffect, useRef, useState } from 'react';
import type { Size } from '../geometry.ts';

/** There is no size at the first render. A box that is hidden keeps the one that it had. */
export function useSize(): [ref: RefObject<DOMElement | null>, size: Size | undefined] {
  const ref = useRef<DOMElement>(null);
  const [size, setSize] = useState<Size>();
  useLayoutEffect(() => {
    const { width, height } = measureElement(ref.current as DOMElement);
    if (width > 0 && height > 0 && (width !== size?.width || height !== size.height)) setSize({ width, height });
  });
  return [ref, size];
}
