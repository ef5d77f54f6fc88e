/** Templates for HTML and XML, in which whatever is put in stays text, unless it is markup itself. */

import escapeHtml from 'escape-html';
import { terminalSafe } from '../../../base/text/display.ts';

export class Markup {
  constructor(readonly text: string) {}
}

type Content = Markup | string | number | undefined | false | readonly Content[];

/** XML allows no control characters, not even escaped, so they get their visible stand-ins. */
function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'object') return content.map(render).join('');
  if (content === undefined || content === false) return '';
  const visible = String(content).replace(/[^\t\n]+/g, terminalSafe);
  return escapeHtml(visible.replace(/[\ufffe\uffff]|\p{Surrogate}/gu, '\ufffd'));
}

export function markup(fixed: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  return new Markup(fixed.map((part, index) => part + render(contents[index])).join(''));
}
