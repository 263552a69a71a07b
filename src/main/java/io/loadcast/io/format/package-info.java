/** From bytes to rows of cells: archives, encodings and one source for each file format. */
@NullMarked
package io.loadcast.io.format;

import org.jspecify.annotations.NullMarked;
