/** What every way of measuring offers. Each has its home under {@code internal}. Not API. */
@NullMarked
package dev.fuzzysubstring.engine.measure;

import org.jspecify.annotations.NullMarked;
