/** The specialise dialog: values for some of the program's inputs. */

import type { Move } from '../../../api/session/events.ts';
import type { Work } from '../../../base/work.ts';
import { pad, span } from '../text/line.ts';
import type { Dialog } from '../view.ts';
import type { Workbench } from '../workbench.ts';
import { Menu, type MenuItem } from './menu.ts';

/** On a number, letters stay the keys that they are elsewhere. */
const STARTS_NUMBER = /^[\d'-]$/;
const STARTS_TEXT = /^[\p{L}\d'-]$/u;

export function specializeDialog(bench: Workbench): Dialog {
  const { inputs, statements } = bench.session.program.specialization();
  const values = new Map(inputs.flatMap(({ name, fixed }) => (fixed === undefined ? [] : [[name, fixed] as const])));
  const nameWidth = Math.max(...inputs.map(({ name, type }) => name.length + type.length)) + 5;

  const askValue = (index: number, text: string): void => {
    const { name } = inputs[index];
    const submit = (value: string): void => {
      if (value === '') values.delete(name);
      else values.set(name, value);
      menu.select(index + 1);
    };
    bench.ask({
      label: `Value of ${name}`,
      text,
      hint: 'As you would type it for the program. Empty leaves it free.',
      submit,
    });
  };
  const run = (request: () => Work<Move>) => async (): Promise<void> => {
    if (await bench.request(request)) bench.dialog = undefined;
  };
  const inputItems = inputs.map(({ name, type }, index): MenuItem & { index?: number } => ({
    index,
    lines: () => [
      [
        ...pad([span(name), span(`: ${type}`, 'dim')], nameWidth),
        values.has(name) ? span(`= ${values.get(name)}`, 'changed') : span('free', 'dim'),
      ],
    ],
    choose: () => askValue(index, values.get(name) ?? ''),
  }));
  const button = (text: string, request: () => Work<Move>): MenuItem => ({
    lines: () => [[span(`[ ${text} ]`, 'accent')]],
    choose: run(request),
  });

  const menu = new Menu<MenuItem & { index?: number }>({
    title: 'Specialise: fix inputs, and debug only the code that they select',
    scope: 'In the specialise dialog',
    advice: () => (inputs.length === 0 ? 'This program reads no variable that can be fixed.' : undefined),
    items: () => [
      ...inputItems,
      button('Specialise and restart', () =>
        bench.session.program.specialize([...values].map(([name, value]) => ({ name, value }))),
      ),
      ...(statements ? [button('Back to the whole program', () => bench.session.program.unspecialize())] : []),
    ],
    actions: (chosen) => ({ delete: () => values.delete(inputs[chosen()?.index ?? -1]?.name) }),
    type(key, { index }): boolean {
      if (index === undefined || !(inputs[index].isNumber ? STARTS_NUMBER : STARTS_TEXT).test(key)) return false;
      askValue(index, key);
      return true;
    },
  });
  return menu;
}
