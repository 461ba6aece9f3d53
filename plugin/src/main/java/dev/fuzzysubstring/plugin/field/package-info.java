/** Finding a field's raw values, wherever the mapping keeps them. */
@NullMarked
package dev.fuzzysubstring.plugin.field;

import org.jspecify.annotations.NullMarked;
