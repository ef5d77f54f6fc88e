/** The program's input and output, up to this position. Any character of the output leads to the step that printed it. */

import { Box } from 'ink';
import { type ReactNode, useRef, useState } from 'react';
import type { InputView, PositionView } from '../../../api/views.ts';
import { Panel } from '../components/panel.tsx';
import type { Point } from '../geometry.ts';
import { outOfSight, scrolled } from '../hooks/use-selection.ts';
import { useKeys, useSlot } from '../hooks/use-slot.ts';
import { useSession, useWorkbench } from '../hooks/use-workbench.ts';
import { Row } from '../ink/row.tsx';
import { Spans, Styled } from '../ink/styled.tsx';
import { TextField } from '../ink/text-field.tsx';
import { movements } from '../keyboard.ts';
import { clamp } from '../text/figures.ts';
import { cutText, drawable, highlight, lineWidth, pad, textWidth } from '../text/line.ts';

/** The chosen character. Its row is counted from the end, since earlier output may be loaded above it. */
interface Choice {
  readonly at: PositionView;
  readonly fromEnd: number;
  readonly column: number;
}

/** `input  3 4⏎▸5 6⏎` */
function InputRow({ read, unread, closed }: InputView): ReactNode {
  const { width } = useSlot();
  const visible = (text: string): string => drawable(text.replace(/\r?\n/g, '⏎').replaceAll('\t', ' '));
  const before = visible(read.slice(-width));
  const after = closed && unread === '' ? '(end)' : visible(unread.slice(0, width));
  const room = Math.max(width >> 2, width - textWidth(after) - ' input ▸'.length);
  return (
    <Row>
      <Styled as="dim"> input {cutText(before, textWidth(before) - room, textWidth(before))}</Styled>
      <Styled as="accent">▸</Styled>
      <Styled as={unread === '' ? 'dim' : 'value'}>{after}</Styled>
    </Row>
  );
}

export function ConsolePane(): ReactNode {
  const bench = useWorkbench();
  const { output, prompt, position } = bench;
  const slot = useSlot();
  const input = useSession(({ console }) => console.input());
  const [choice, setChoice] = useState<Choice>();
  const top = useRef(0);

  const asks = prompt?.request.forProgram !== undefined;
  const showsInput = !asks && (input.closed || input.unread !== '') && input.read + input.unread !== '';
  const margin = output.drawnOn.width < slot.width ? 1 : 0;
  const [width, height] = [slot.width - margin, slot.height - Number(asks || showsInput)];
  const grid = output.grid(width);
  const browsing = slot.focused && !prompt && !bench.sendingKeys;
  const chosen = browsing && choice?.at === position ? choice : undefined;
  const row = chosen ? clamp(grid.height - chosen.fromEnd, 0, grid.height - 1) : grid.caretRow;
  const column = clamp(choice?.column ?? 0, 0, Math.min(lineWidth(grid.row(row)), width) - 1);
  top.current = scrolled(chosen ? top.current : grid.height, { count: grid.height, height, first: row });

  const choose = (newRow: number, newColumn: number): void =>
    setChoice({ at: position, fromEnd: grid.height - newRow, column: Math.max(newColumn, 0) });
  const move = async (distance: number): Promise<void> => {
    const wanted = grid.height - row - distance;
    while (wanted >= output.grid(width).height && (await output.loadEarlier()));
    const loaded = output.grid(width).height;
    top.current += loaded - grid.height;
    setChoice({ at: position, fromEnd: clamp(wanted, 1, loaded), column: choice?.column ?? 0 });
    if (wanted >= loaded && output.isCut) bench.say('For earlier output, go to an earlier step.');
  };
  const goToCharacter = async (): Promise<void> => {
    const offset = await grid.offsetAt(row, column);
    if (offset !== undefined) {
      await bench.request(({ run }) => run.goToOutput(offset));
      bench.focus = 'source';
      bench.zoomed = false;
    } else if (!bench.offerInput()) bench.say('The program did not print that. Choose a character with the arrows.');
  };
  // A second click on a character goes to its step.
  const click = (point: Point): unknown => {
    const [newRow, newColumn] = [Math.min(top.current + point.row, grid.height - 1), point.column - margin];
    return browsing && newRow === row && newColumn === column ? goToCharacter() : choose(newRow, newColumn);
  };
  useKeys({
    scope: 'In Input and output',
    actions: {
      ...movements(move, height),
      'previous-variable': () => choose(row, column - 1),
      'next-variable': () => choose(row, column + 1),
      activate: goToCharacter,
    },
  });

  const inSight = Array.from({ length: Math.min(height, grid.height - top.current) }, (_, at) => top.current + at);
  return (
    <Panel
      title="Input and output"
      note={output.isCut ? '↑' : outOfSight(top.current, height, grid.height)}
      onClick={click}
    >
      <Box flexDirection="column" flexGrow={1}>
        {inSight.map((index, place) => {
          const isChosen = browsing && index === row;
          const line = isChosen
            ? highlight(pad(grid.row(index), width), column, column + 1, 'selected')
            : grid.row(index);
          return (
            <Row key={place}>
              {(isChosen ? '›' : ' ').repeat(margin)}
              <Spans line={line} />
            </Row>
          );
        })}
      </Box>
      {asks && <TextField prompt={prompt} onCaret={bench.host.placeCaret} />}
      {showsInput && <InputRow {...input} />}
    </Panel>
  );
}
