/** How the library speaks to its caller: errors, warnings, notices and progress. */
@NullMarked
package io.loadcast.core;

import org.jspecify.annotations.NullMarked;
