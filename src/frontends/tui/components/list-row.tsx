/** A row of a list. The chosen one has a pointer as well as inverse video. */

import type { ReactNode } from 'react';
import { Row } from '../ink/row.tsx';
import { blank, type Line } from '../text/line.ts';

interface ListRowProps {
  readonly chosen: boolean;
  readonly width?: number;
  readonly aside?: Line;
  readonly children: ReactNode;
}

export function ListRow({ chosen, width, aside = [], children }: ListRowProps): ReactNode {
  return (
    <Row width={width} on={chosen ? 'selected' : undefined} aside={aside.length > 0 ? [...aside, blank(1)] : []}>
      {chosen ? '›' : ' '}
      {children}
    </Row>
  );
}
