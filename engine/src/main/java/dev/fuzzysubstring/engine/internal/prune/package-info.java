/** Bit-parallel passes that rule out most of a text before any seaweed is combed. Not API. */
@NullMarked
package dev.fuzzysubstring.engine.internal.prune;

import org.jspecify.annotations.NullMarked;
