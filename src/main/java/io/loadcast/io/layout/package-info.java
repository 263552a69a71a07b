/** One adapter for each publisher whose rows are not yet a table: NEM12, and weather services. */
@NullMarked
package io.loadcast.io.layout;

import org.jspecify.annotations.NullMarked;
