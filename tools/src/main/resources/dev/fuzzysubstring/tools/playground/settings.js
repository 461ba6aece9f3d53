// The search's settings: in the form, and in the address.

export const form = document.querySelector('#search');
const fields = form.elements;

export const NAME_THRESHOLD = 0.85;
export const BY_WORD = { metric: 'name', costs: 'ocr', whole_words: true, min_similarity: NAME_THRESHOLD };

/** What each kind of search starts from. */
const KINDS = {
  any: { hint: 'Type a name or a phrase, or paste a passage' },
  phrase: { hint: 'Type what you remember of it' },
  name: { hint: 'Type a name, spelt as it should be', preset: { costs: 'ocr', whole_words: true, penalty: true } },
  list: { hint: 'Paste names as your list has them, one on each line', preset: BY_WORD },
  passage: { hint: 'Paste a paragraph. A part of it is enough for a match.' },
};

const LONGEST_NAME = 24;
const LONGEST_PHRASE = 200;
export const LEAST_PASSAGE = 40;
const LONGEST_QUOTATION = 2000;
const MOST_PARTS = 8; // As many as near takes.
const ELLIPSIS = /[[(]?(?:[…⋯]|\.(?:[^\S\n]?\.){2,}|\* \* \*)[\])]?/g;
export const MOST_SPELLINGS = 1000; // As many as exclude takes.
export const LAST_PAGE = 2000; // Elasticsearch gives no hit past the 10,000th.
const BULLET = /^(?:\d+[.)]|[-*•])\s+/;
const BETWEEN_SPELLINGS = '\x1f';
const OF_A_SEARCH = ['kind', 'query', 'page', 'exclude', 'only', 'spellings']; // The settings that are no options.

/** Without marks and invisible characters, which a search may not count. */
export const lengthOf = query => [...query.normalize().replace(/(?<=.)[\p{M}\p{Cf}\u0640]/gu, '').trim().replace(/\s+/g, ' ')].length;

/** What stands between the ellipses of a quotation, each with its offset. Empty for any other text. */
export function partsOf({ query }) {
  const gaps = [...query.matchAll(ELLIPSIS)];
  const parts = [0, ...gaps.map(gap => gap.index + gap[0].length)]
    .map((from, k) => ({ from, text: query.slice(from, gaps[k]?.index) }))
    .map(({ from, text }) => ({ start: from + text.search(/\S/), text: text.trim() }))
    .filter(({ text }) => /[\p{L}\p{N}]/u.test(text));
  return parts.length > 1 && parts.length <= MOST_PARTS && query.length <= LONGEST_QUOTATION ? parts : [];
}

/** The kind that is chosen, or else the one that the text's length suggests. */
export function kindOf({ kind, query }) {
  if (kind !== 'any' && Object.hasOwn(KINDS, kind)) return kind;
  if (partsOf({ query }).length) return lengthOf(query) < LEAST_PASSAGE ? 'phrase' : 'passage';
  return lengthOf(query) <= LONGEST_NAME ? 'name' : lengthOf(query) <= LONGEST_PHRASE ? 'phrase' : 'passage';
}

export const namesOf = ({ query }) => [...new Set(query.split(/[\r\n]+/).map(name => name.trim().replace(BULLET, '')).filter(name => /[\p{L}\p{N}]/u.test(name)))];

export const hasSpellings = settings => kindOf(settings) === 'name' && (settings.whole_words || settings.metric === 'name');

export const joins = settings => kindOf(settings) === 'passage' && settings.join;

export const struckOut = ({ exclude }) => exclude.split(BETWEEN_SPELLINGS).filter(Boolean);

export function strikeOut(spelling, struck) {
  const others = struckOut(read()).filter(other => other !== spelling);
  fields.exclude.value = [...others, ...(struck ? [spelling] : [])].join(BETWEEN_SPELLINGS);
}

export function read() {
  const some = (names, value) => Object.fromEntries(names.map(name => [name, value(fields[name])]));
  return {
    ...some(['kind', 'query', 'mode', 'metric', 'costs', 'exclude', 'only'], field => field.value),
    ...some(['page', 'spellings', 'count', 'min_similarity', 'gap_penalty', 'min_shared', 'min_piece', 'max_gap'], field => parseFloat(field.value)),
    ...some(['whole_words', 'transpositions', 'penalty', 'join'], field => field.checked),
    ignore: [...fields.ignore].filter(box => box.checked).map(box => box.value),
  };
}

form.reset(); // A browser may have restored what was typed.
export const DEFAULTS = read();

/** A name of several words is matched word by word. Under “Anything”, the same words might be a phrase. */
export const presetOf = ({ kind, query }) =>
  kind === 'name' && /\S\s+\S/.test(query) ? BY_WORD : KINDS[kindOf({ kind, query })].preset;

const defaultsOf = settings => ({ ...DEFAULTS, ...presetOf({ ...DEFAULTS, ...settings }) });

export const countsEdits = settings =>
  kindOf(settings) !== 'passage' && (settings.metric !== 'lcs' || settings.costs !== '' || settings.transpositions);

/** Whatever is not given goes back to its kind's default. */
export function write(given) {
  const settings = { ...defaultsOf(given), ...given };
  if (settings.kind === 'list' && settings.mode === 'candidates') settings.mode = DEFAULTS.mode;
  for (const [name, value] of Object.entries(settings)) {
    if (name === 'ignore') for (const box of fields.ignore) box.checked = value.includes(box.value);
    // Setting the text that is being typed would end an input method's composition.
    else if (name !== 'query' || value !== fields.query.value) fields[name][typeof value === 'boolean' ? 'checked' : 'value'] = value;
  }
}

export function changes(settings) {
  const defaults = defaultsOf(settings);
  return Object.entries(settings).filter(([name, value]) => String(value) !== String(defaults[name]));
}

/** What the user has set that means the same in any kind of search. */
export function ownChoices(settings) {
  const ofKind = [...OF_A_SEARCH, 'metric', 'costs', 'transpositions', 'whole_words', 'penalty'];
  return Object.fromEntries(changes(settings).filter(([name]) => !ofKind.includes(name)));
}

/** Greys out what has no meaning beside the rest, and names the options that are set while they are folded away. */
export function show(settings) {
  const passage = kindOf(settings) === 'passage';
  fields.penalty.closest('label').hidden = !hasSpellings(settings);
  fields.join.closest('label').hidden = !passage;
  fields.query.placeholder = (KINDS[settings.kind] ?? KINDS.any).hint;
  fields.query.rows = ['passage', 'list'].includes(settings.kind) ? 4 : 1;
  // The box grows with its text, up to a limit in the style sheet.
  fields.query.style.height = '';
  fields.query.style.height = `${fields.query.scrollHeight + fields.query.offsetHeight - fields.query.clientHeight}px`;
  form.querySelector('[value=candidates]').disabled = settings.kind === 'list';
  fields.count.closest('label').hidden = settings.mode === 'complete';
  fields.count.max = settings.mode === 'rescorer' ? 10000 : 100000;
  fields.gap_penalty.disabled = countsEdits(settings);
  fields.min_shared.disabled = !passage;
  fields.min_piece.disabled = !joins(settings);
  fields.max_gap.disabled = !joins(settings) && !(settings.kind === 'any' && partsOf(settings).length);
  for (const name of ['costs', 'transpositions', 'whole_words']) fields[name].disabled = passage;
  fields.whole_words.disabled ||= settings.metric === 'name';
  fields.metric.disabled = passage;
  fields.metric.closest('label').hidden = settings.metric === 'lcs' && countsEdits(settings);
  const options = changes(settings).map(([name]) => name).filter(name => ![...OF_A_SEARCH, 'penalty', 'join'].includes(name));
  document.querySelector('#options summary').textContent = options.length ? `Options (changed: ${options.join(', ')})` : 'Options';
  document.querySelector('#count-name').textContent = settings.mode === 'rescorer' ? 'window_size' : 'num_candidates';
  for (const output of form.querySelectorAll('output')) output.textContent = settings[output.dataset.of].toFixed(2);
}

/** After the #, where length is no matter to the server. Back returns to the last address, unless this one amends it. */
export function toAddress(settings, amends) {
  const address = `#${new URLSearchParams(changes(settings))}`;
  history[amends || address === (location.hash || '#') ? 'replaceState' : 'pushState'](null, '', address);
}

function isValid(name, value) {
  const field = fields[name];
  if (name === 'page') return Number.isInteger(value) && value >= 1 && value <= LAST_PAGE;
  if (name === 'spellings') return Number.isInteger(value) && value >= 1 && value <= MOST_SPELLINGS;
  if (typeof value === 'number') return Number.isFinite(value);
  const choices = field.options ?? (field instanceof RadioNodeList && name !== 'ignore' && field);
  return !choices || [...choices].some(choice => choice.value === value);
}

/** Leaves out whatever the form could not have written. */
export function fromAddress() {
  const parse = { boolean: text => text === 'true', object: text => text.split(','), number: parseFloat, string: String };
  return Object.fromEntries([...new URLSearchParams(location.hash.slice(1))]
    .filter(([name]) => Object.hasOwn(DEFAULTS, name))
    .map(([name, text]) => [name, parse[typeof DEFAULTS[name]](text)])
    .filter(([name, value]) => isValid(name, value)));
}
