/** The command line: parses options, calls the library and prints. */
@NullMarked
package io.loadcast.cli;

import org.jspecify.annotations.NullMarked;
