/** The picture: lists, trees, objects and arrays as they are at this position. The arrows choose a part of it. */

import { type ReactNode, useRef, useState } from 'react';
import { Panel } from '../components/panel.tsx';
import type { Point } from '../geometry.ts';
import { useWindow } from '../hooks/use-selection.ts';
import { useKeys, useSlot } from '../hooks/use-slot.ts';
import { useWorkbench } from '../hooks/use-workbench.ts';
import { Row } from '../ink/row.tsx';
import { Spans, Styled } from '../ink/styled.tsx';
import { neighbour, type Part } from '../picture/figure.ts';
import { arrayFrom, chainFrom, openedAtPart, turned } from '../picture/paging.ts';
import type { Picture } from '../picture/use-picture.ts';
import { goToAnswer } from '../requests.ts';
import { grouped } from '../text/figures.ts';
import { cut, highlight } from '../text/line.ts';
import type { Workbench } from '../workbench.ts';

const NOTHING_YET = '  Nothing to draw here yet. Lists, trees, objects and arrays show as the run makes them.';

/** At first it is an arrow. A part that has gone, as a node that is disposed of, hands on to one of the same whole. */
function chosenPart(parts: readonly Part[], wanted: Part | undefined): Part | undefined {
  const isKin = ({ structure, array }: Part): boolean =>
    wanted !== undefined && structure?.key === wanted.structure?.key && array?.name === wanted.array?.name;
  const isArrow = ({ key }: Part): boolean => key.startsWith('link');
  return parts.find(({ key }) => key === wanted?.key) ?? parts.find(isKin) ?? parts.find(isArrow) ?? parts.at(0);
}

function askForPlace(bench: Workbench, { pages, turnTo, request }: Picture, { structure, array }: Part): void {
  const { pictures } = bench.session;
  if (array) {
    const low = Number(pictures.cell(array, [0])?.indexes[0]);
    const submit = (text: string): void => {
      const offset = Number(text.replaceAll(',', '')) - low;
      if (Number.isInteger(offset) && offset >= 0 && offset < array.axes[0].count)
        turnTo(arrayFrom(pages, array.name, offset));
      else bench.say(`${array.name} has no element ${text}.`, 'error');
    };
    bench.ask({ label: `Element of ${array.name}`, submit });
  } else if (structure?.shape === 'chain') {
    const length = pictures.chainLength(structure.key, request);
    const submit = (text: string): void => {
      const number = Number(text.replaceAll(',', ''));
      if (Number.isInteger(number) && number >= 1 && number <= length) turnTo(chainFrom(pages, structure, number - 1));
      else bench.say(`The nodes are numbered from 1 to ${grouped(length)}.`, 'error');
    };
    bench.ask({ label: `Node of ${structure.key}, from 1 to ${grouped(length)}`, submit });
  } else bench.say('Choose a part of a list or of an array first.');
}

export function PicturePane({ picture }: { readonly picture: Picture }): ReactNode {
  const bench = useWorkbench();
  const { width, height, focused } = useSlot();
  const { figure, pages, turnTo, request } = picture;
  const [wanted, choose] = useState<Part>();
  const chosen = chosenPart(figure.parts, wanted);
  const { top, note } = useWindow({ count: figure.height, height, first: chosen?.row ?? 0, margin: 2 });
  const left = useRef(0);
  const [from, to] = chosen ? [chosen.column, chosen.column + chosen.width] : [0, 0];
  if (from < left.current || to >= left.current + width - 1) left.current = to < width - 1 ? 0 : from - (width >> 1);

  const withPart = (act: (part: Part) => unknown) => (): unknown => chosen && act(chosen);
  const move = (axis: 'row' | 'column', direction: 1 | -1) =>
    withPart((part) => choose(neighbour(figure.parts, part, axis, direction)));
  const turn = (direction: number) =>
    withPart((part) => {
      choose(part);
      turnTo(turned(picture, part, direction, (key) => bench.session.pictures.chainLength(key, request)));
    });
  const click = ({ row, column }: Point): void => {
    const cell = column - 1 + left.current;
    choose(
      figure.parts.find(
        (part) => part.row === top + row && part.column - 1 <= cell && cell <= part.column + part.width,
      ) ?? chosen,
    );
  };
  useKeys({
    scope: 'In the picture',
    subject: chosen?.expression,
    actions: {
      'cursor-up': move('row', -1),
      'cursor-down': move('row', 1),
      'previous-variable': move('column', -1),
      'next-variable': move('column', 1),
      'page-up': turn(-1),
      'page-down': turn(1),
      'first-line': turn(-Infinity),
      'last-line': turn(Infinity),
      activate: withPart((part) => {
        choose(part);
        turnTo(openedAtPart(pages, part) ?? pages);
      }),
      search: withPart((part) => askForPlace(bench, picture, part)),
      why: withPart(({ expression, name }) =>
        expression === undefined
          ? bench.say('That has no name in this call. Choose its frame in the Stack first.')
          : goToAnswer(bench, { kind: 'why', expression, name, frame: bench.frame }),
      ),
      save: () => askToExport(bench),
    },
  });

  const rows = Array.from({ length: Math.min(height, figure.height - top) }, (_, row) => top + row);
  return (
    <Panel
      title="Picture"
      note={`* and double lines: just changed ${note}`.trim()}
      footnote={chosen && ` ${chosen.about}`}
      onClick={click}
    >
      {rows.map((row, place) => {
        const line =
          focused && row === chosen?.row ? highlight(figure.line(row), from, to, 'selected') : figure.line(row);
        return (
          <Row key={place}>
            {' '}
            <Spans line={cut(line, left.current, left.current + width)} />
          </Row>
        );
      })}
      {rows.length === 0 && (
        <Row>
          <Styled as="dim">{NOTHING_YET}</Styled>
        </Row>
      )}
    </Panel>
  );
}

function askToExport(bench: Workbench): void {
  const submit = async (text: string): Promise<void> => {
    const path = text.trim();
    await bench.request(({ pictures }, frame) => pictures.saveHeap(path, frame));
    if (!bench.failed) bench.say(`saved the picture in ${path}`);
  };
  bench.ask({
    label: 'Save the picture as',
    text: 'heap.svg',
    hint: 'A name that ends in .svg, or in .dot for Graphviz.',
    submit,
  });
}

/** Opens the picture and gives it the keys, or closes it. */
export function togglePicture(bench: Workbench): void {
  bench.showsPicture = !bench.showsPicture;
  bench.focus = bench.showsPicture ? 'picture' : 'source';
  bench.zoomed = false;
  bench.session.pictures.forgetChanges();
}
