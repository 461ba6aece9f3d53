/** The bit-parallel inner loops, in scalar and in vector code. Not API. */
@NullMarked
package dev.fuzzysubstring.engine.kernel;

import org.jspecify.annotations.NullMarked;
