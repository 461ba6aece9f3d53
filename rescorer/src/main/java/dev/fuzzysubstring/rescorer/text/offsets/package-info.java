/** Reading UTF-8, and remembering where each piece of a text came from. Not API. */
@NullMarked
package dev.fuzzysubstring.rescorer.text.offsets;

import org.jspecify.annotations.NullMarked;
