/** Reading text files. */
@NullMarked
package dev.fuzzysubstring.tools.text;

import org.jspecify.annotations.NullMarked;
