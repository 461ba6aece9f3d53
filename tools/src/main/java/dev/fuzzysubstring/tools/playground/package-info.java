/** The web page of {@code ./demo --serve}. */
@NullMarked
package dev.fuzzysubstring.tools.playground;

import org.jspecify.annotations.NullMarked;
