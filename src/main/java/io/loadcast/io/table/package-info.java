/** From bytes to a table: containers, encodings, separators, headers and limits. */
@NullMarked
package io.loadcast.io.table;

import org.jspecify.annotations.NullMarked;
