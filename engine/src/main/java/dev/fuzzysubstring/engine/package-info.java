/**
 * Approximate substring search and semi-local LCS on sequences of {@code int} symbols.
 *
 * <p>This package is the supported API. Those below it may change in any release.
 */
@NullMarked
package dev.fuzzysubstring.engine;

import org.jspecify.annotations.NullMarked;
