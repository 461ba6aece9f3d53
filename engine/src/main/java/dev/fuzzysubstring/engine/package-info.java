/**
 * Approximate substring search and semi-local LCS on sequences of {@code int} symbols.
 *
 * <p>This package is the supported API. Packages under {@code internal} may change in any release.
 */
@NullMarked
package dev.fuzzysubstring.engine;

import org.jspecify.annotations.NullMarked;
