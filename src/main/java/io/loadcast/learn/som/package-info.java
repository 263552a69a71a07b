/** Self-organising maps, the index that sizes them, and principal components. */
@NullMarked
package io.loadcast.learn.som;

import org.jspecify.annotations.NullMarked;
