/** From text to symbols, and from symbols back to offsets. Not API. */
@NullMarked
package dev.fuzzysubstring.rescorer.internal.text;

import org.jspecify.annotations.NullMarked;
