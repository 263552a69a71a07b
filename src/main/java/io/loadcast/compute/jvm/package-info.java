/** The Java runtime: its optional Vector API, and child processes. */
@NullMarked
package io.loadcast.compute.jvm;

import org.jspecify.annotations.NullMarked;
