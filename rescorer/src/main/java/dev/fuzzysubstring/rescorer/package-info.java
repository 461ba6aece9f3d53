/**
 * Best-substring search for Lucene: a pattern, and a rescorer and a query that score by it.
 *
 * <p>This package is the supported API. The packages below it may change in any release.
 */
@NullMarked
package dev.fuzzysubstring.rescorer;

import org.jspecify.annotations.NullMarked;
