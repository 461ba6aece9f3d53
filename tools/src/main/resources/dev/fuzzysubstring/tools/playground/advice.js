// Says what to do about a search that cannot run.

import { form, kindOf } from './settings.js';

/** For the reasons that Elasticsearch gives. */
const ADVICE = [
  [/^entry \[(\d+)\].*length of/, entry => `Name ${Number(entry) + 1} is too long. Put one name on each line.`],
  [/^entry \[(\d+)\].*empty/, entry => `Nothing is left of name ${Number(entry) + 1}. Take it out, or untick something under Options, Ignore.`],
  [/^entry \[(\d+)\].*name, \[query\] may have/, entry => `Name ${Number(entry) + 1} is too long. Put one name on each line.`],
  [/name, \[query\] may have/, () => 'This is too long for a name. Choose “A phrase” above, or shorten it.'],
  [/length of \[query\] is (\d+).* at most (\d+)/, (length, most, settings) =>
    `This text has ${count(length)} characters, and a ${kindOf(settings)} may have ${count(most)}. ` +
    (kindOf(settings) === 'passage' ? 'Paste a part of it.' : 'Choose “A pasted passage” above, or shorten it.')],
  [/must not be empty/, () => 'Nothing is left of your text. Type some letters, or untick something under Options, Ignore.'],
  [/\[min_shared\] is (\d+), but/, least => `Too little of your text counts. Paste more, or set min_shared below ${least} under Options.`],
  [/too many (?:nested )?clauses|maxClauseCount/i, () => 'This has too many words for the built-in search. Shorten it to compare the two.'],
];

const count = number => Number(number).toLocaleString('en');

/** Names the first number in use that is missing or out of range. */
export function adviceOnOptions() {
  const field = [...form.querySelectorAll('label:not([hidden]) > [type=number]:enabled')].find(next => !next.value || !next.validity.valid);
  if (!field) return '';
  const range = field.max ? `from ${field.min} to ${count(field.max)}` : `of ${field.min} or more`;
  return `Under Options, give ${field.previousElementSibling.textContent} a whole number ${range}.`;
}

export function adviceOn(problem, settings) {
  for (const [reason, advise] of ADVICE) {
    const found = problem.message.match(reason);
    if (found) return advise(...found.slice(1), settings);
  }
  return problem.message;
}
