/** Taking the tags out of a text, and reading its entities. Not API. */
@NullMarked
package dev.fuzzysubstring.rescorer.text.markup;

import org.jspecify.annotations.NullMarked;
