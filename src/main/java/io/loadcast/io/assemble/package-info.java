/** From rows to series: the load on its grid, with its own and its joined drivers. */
@NullMarked
package io.loadcast.io.assemble;

import org.jspecify.annotations.NullMarked;
