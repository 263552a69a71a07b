/** One cell of a table: its text as a number or as a time, in the ways that people write them. */
@NullMarked
package io.loadcast.io.cell;

import org.jspecify.annotations.NullMarked;
