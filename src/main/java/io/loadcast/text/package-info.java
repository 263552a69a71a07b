/** Tables, numbers and names, written for people to read. */
@NullMarked
package io.loadcast.text;

import org.jspecify.annotations.NullMarked;
