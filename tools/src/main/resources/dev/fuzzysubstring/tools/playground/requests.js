// From the form's settings to Elasticsearch's requests.

export const DEFAULT_IGNORE = ['case', 'accents', 'typography', 'extra_spaces'];

const COMMON = { size: 5, _source: ['name'] };

/** Only what differs from the defaults, so that the request shown is the shortest. */
function parameters(settings) {
  const { query, min_similarity, gap_penalty, metric, whole_words, ignore } = settings;
  return {
    field: 'body.fuzzy',
    query,
    ...(min_similarity !== 0.7 && { min_similarity }),
    ...(metric !== 'lcs' ? { metric } : gap_penalty !== 0.5 && { gap_penalty }),
    ...(whole_words && { whole_words }),
    ...(ignore.join() !== DEFAULT_IGNORE.join() && { ignore }),
  };
}

function highlight(options) {
  return { encoder: 'html', fields: { body: { number_of_fragments: 1, ...options } } };
}

export function ours(settings) {
  const clause = parameters(settings);
  const search = {
    complete: { query: { fuzzy_substring: clause } },
    candidates: { query: { fuzzy_substring: { ...clause, num_candidates: settings.count } } },
    rescorer: {
      query: { match: { body: settings.query } },
      rescore: { window_size: settings.count, fuzzy_substring: clause },
    },
  }[settings.mode];
  const unmatched = settings.mode === 'rescorer' && { no_match_size: 100 };
  return { ...search, highlight: highlight({ type: 'fuzzy_substring', ...unmatched }), ...COMMON };
}

export function theirs({ query }) {
  return {
    query: { match: { body: { query, fuzziness: 'AUTO' } } },
    highlight: highlight({ fragment_size: 140, no_match_size: 100, max_analyzed_offset: 999999 }),
    ...COMMON,
  };
}

/** One document's closest span, however far off, with its matching characters and its explanation. */
export function closerLook(settings, id) {
  const clause = { ...parameters(settings), min_similarity: 0 };
  return {
    query: { bool: { must: { fuzzy_substring: clause }, filter: { ids: { values: [id] } } } },
    highlight: highlight({ type: 'fuzzy_substring', fragment_size: 0, options: { mark: 'matches' } }),
    explain: true,
    _source: false,
  };
}

export function asCurl(url, request) {
  const sections = Object.entries(request).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
  const body = `{\n${sections.join(',\n')}\n}`.replaceAll("'", '\\u0027');
  return `curl -s '${url}?pretty' -H 'Content-Type: application/json' -d '${body}'`;
}

/** Fails with the reason that Elasticsearch gives. */
export async function send(request, signal) {
  const response = await fetch('search', { method: 'POST', body: JSON.stringify(request), signal }).catch(error => {
    throw signal?.aborted ? error : new Error('The playground does not answer. Has the demo been stopped?');
  });
  const answer = await response.json();
  if (!response.ok) {
    let cause = answer.error.failed_shards?.[0]?.reason ?? answer.error;
    while (cause.caused_by) cause = cause.caused_by;
    throw new Error(cause.reason ?? `Elasticsearch answered ${response.status}.`);
  }
  return answer;
}
