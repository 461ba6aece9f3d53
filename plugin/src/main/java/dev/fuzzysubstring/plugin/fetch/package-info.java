/** Spans and highlights on the hits. */
@NullMarked
package dev.fuzzysubstring.plugin.fetch;

import org.jspecify.annotations.NullMarked;
