// From Elasticsearch's answers to elements. Text only ever becomes text nodes.

const ESCAPES = { '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#x27;': "'", '&#x2F;': '/', '&amp;': '&' };

export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

export function error(problem) {
  const node = element('p', 'error', problem.message);
  node.setAttribute('role', 'alert');
  return node;
}

/** The fragment is HTML-encoded, so every em tag in it is the highlighter's. */
function excerpt(hit) {
  const pieces = (hit.highlight?.body?.[0] ?? '').split(/<\/?em>/).map((piece, index) => {
    const text = piece.replace(/&#?\w+;/g, escape => ESCAPES[escape] ?? escape);
    return index % 2 ? element('mark', '', text) : text;
  });
  const node = element('span', 'excerpt', ...pieces);
  node.dir = 'auto';
  return node;
}

function head(hit, score) {
  return element('span', 'head', element('bdi', 'name', hit._source.name), element('span', 'score', score));
}

export function theirHit(hit) {
  return element('article', 'hit', head(hit, `BM25 ${hit._score.toFixed(2)}`), excerpt(hit));
}

/** Opening it calls `explain` once, for the elements that say why it scored so. */
export function ourHit(hit, explain) {
  const similarity = hit.fields?._fuzzy_substring[0].similarity;
  const score = similarity === undefined ? 'no match' : `similarity ${similarity.toFixed(2)}`;
  const why = element('div', 'why', 'Looking…');
  const node = element('details', 'hit', element('summary', '', head(hit, score), excerpt(hit)), why);
  const open = () => explain().then(parts => why.replaceChildren(...parts), problem => why.replaceChildren(error(problem)));
  node.addEventListener('toggle', open, { once: true });
  return node;
}

function similarityIn(explanation) {
  return explanation.description.startsWith('fuzzy_substring similarity')
    ? explanation
    : explanation.details.map(similarityIn).find(Boolean);
}

export function reasons(hit, settings) {
  if (!hit) return ['No part of this document comes near the query.'];
  const { value, details } = similarityIn(hit._explanation);
  const [first, m, n, g] = details.map(detail => detail.value);
  const [words, formula] = settings.metric === 'lcs'
    ? [`${first} of the query’s ${m} characters are here in order, within a span of ${n}.`,
      `${first} / (${+(1 - g).toFixed(3)} × ${m} + ${g} × ${n})`]
    : [`Edits to make this span the query of ${m} characters: ${first}.`, `1 − ${first} / ${m}`];
  const short = value < settings.min_similarity - 1e-6 ? ' This is the closest, but it is below min_similarity.' : '';
  return [excerpt(hit), element('p', '', words + short), element('code', 'formula', `${formula} = ${value.toFixed(3)}`)];
}
