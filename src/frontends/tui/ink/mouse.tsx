/** Ink knows no mouse. A `<Clickable>` is a `<Box>` that can be found by where Ink has laid it out. */

import { Box, type BoxProps, type DOMElement, measureElement } from 'ink';
import { createContext, type ReactNode, useContext, useLayoutEffect, useRef } from 'react';
import type { Point } from '../geometry.ts';

export interface MouseHandlers {
  /** The point is counted from the box's own corner. */
  onClick?(point: Point): unknown;
  onWheel?(direction: 1 | -1): unknown;
}

/** Where an element is on the screen. */
export function cornerOf(element: DOMElement): Point {
  const { column, row } = element.parentNode ? cornerOf(element.parentNode) : { column: 0, row: 0 };
  const { left = 0, top = 0 } = element.yogaNode?.getComputedLayout() ?? {};
  return { column: column + left, row: row + top };
}

function depthOf(element: DOMElement): number {
  return element.parentNode ? depthOf(element.parentNode) + 1 : 0;
}

export class MouseTargets {
  readonly boxes = new Map<DOMElement, MouseHandlers>();

  /** The boxes under a point, outermost first. */
  at({ column, row }: Point): { readonly handlers: MouseHandlers; readonly point: Point }[] {
    return [...this.boxes]
      .sort(([one], [other]) => depthOf(one) - depthOf(other))
      .flatMap(([box, handlers]) => {
        const [corner, { width, height }] = [cornerOf(box), measureElement(box)];
        const point = { column: column - corner.column, row: row - corner.row };
        const isInside = point.column >= 0 && point.column < width && point.row >= 0 && point.row < height;
        return isInside ? { handlers, point } : [];
      });
  }
}

export const MouseContext = createContext(new MouseTargets());

type ClickableProps = BoxProps & MouseHandlers & { readonly children?: ReactNode };

export function Clickable({ onClick, onWheel, ...props }: ClickableProps): ReactNode {
  const { boxes } = useContext(MouseContext);
  const ref = useRef<DOMElement>(null);
  useLayoutEffect(() => {
    const box = ref.current as DOMElement;
    boxes.set(box, { onClick, onWheel });
    return () => void boxes.delete(box);
  });
  return <Box ref={ref} {...props} />;
}
