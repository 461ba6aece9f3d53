/** The best-span search, which drives the other stages. Not API. */
@NullMarked
package dev.fuzzysubstring.engine.internal.span;

import org.jspecify.annotations.NullMarked;
