/** From tables to typed columns: which column is what, and each row's time and numbers. */
@NullMarked
package io.loadcast.io.read;

import org.jspecify.annotations.NullMarked;
