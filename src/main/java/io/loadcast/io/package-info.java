/** Files in and out: load as operators publish it, and output that is never half written. */
@NullMarked
package io.loadcast.io;

import org.jspecify.annotations.NullMarked;
