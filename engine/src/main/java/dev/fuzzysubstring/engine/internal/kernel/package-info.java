/** The inner loops, each in a scalar and a Vector API form with identical results. Not API. */
@NullMarked
package dev.fuzzysubstring.engine.internal.kernel;

import org.jspecify.annotations.NullMarked;
