/** What every floor shares: errors, progress, tables of results, and saved state. */
@NullMarked
package io.loadcast.core;

import org.jspecify.annotations.NullMarked;
