/** The specialise dialog: values for some of the program's inputs. */

import { type ReactNode, useState } from 'react';
import type { Move } from '../../../api/session/events.ts';
import type { Work } from '../../../base/work.ts';
import { Menu, type MenuItem } from '../components/menu.tsx';
import { useSession, useWorkbench } from '../hooks/use-workbench.ts';
import { pad, span } from '../text/line.ts';

/** On a number, letters stay the keys that they are elsewhere. */
const STARTS_NUMBER = /^[\d'-]$/;
const STARTS_TEXT = /^[\p{L}\d'-]$/u;

export function SpecializeDialog(): ReactNode {
  const bench = useWorkbench();
  const { program } = bench.session;
  const { inputs, statements } = useSession(() => program.specialization());
  /** One for each input. An empty one leaves it free. */
  const [values, setValues] = useState(inputs.map(({ fixed }) => fixed ?? ''));
  const selection = useState(0);
  const [index, select] = selection;
  const nameWidth = Math.max(...inputs.map(({ name, type }) => name.length + type.length)) + 5;

  const askValue = (text: string): void =>
    bench.ask({
      label: `Value of ${inputs[index].name}`,
      text,
      hint: 'As you would type it for the program. Empty leaves it free.',
      submit(value): void {
        setValues(values.with(index, value));
        select(index + 1);
      },
    });
  const startsValue = (key: string): boolean => {
    const starts = index < inputs.length && (inputs[index].isNumber ? STARTS_NUMBER : STARTS_TEXT).test(key);
    if (starts) askValue(key);
    return starts;
  };
  const button = (text: string, request: () => Work<Move>): MenuItem => ({
    label: [span(`[ ${text} ]`, 'accent')],
    choose: async () => (await bench.request(request)) && bench.closeDialog(),
  });
  const fixes = inputs.map(({ name }, at) => ({ name, value: values[at] })).filter(({ value }) => value !== '');
  const items: MenuItem[] = [
    ...inputs.map(({ name, type }, at) => ({
      label: [
        ...pad([span(name), span(`: ${type}`, 'dim')], nameWidth),
        values[at] === '' ? span('free', 'dim') : span(`= ${values[at]}`, 'changed'),
      ],
      choose: () => askValue(values[at]),
    })),
    button('Specialise and restart', () => program.specialize(fixes, { sameInput: true })),
    ...(statements ? [button('Back to the whole program', () => program.unspecialize())] : []),
  ];

  return (
    <Menu
      title="Specialise: fix inputs, and debug only the code that they select"
      scope="In the specialise dialog"
      advice={inputs.length === 0 ? 'This program reads no variable that can be fixed.' : undefined}
      items={items}
      selection={selection}
      actions={() => ({ delete: () => index < inputs.length && setValues(values.with(index, '')) })}
      type={startsValue}
    />
  );
}
