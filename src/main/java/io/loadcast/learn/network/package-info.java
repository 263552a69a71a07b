/** Dense networks as plain values, and their training. Nothing here loads DL4J or ND4J. */
@NullMarked
package io.loadcast.learn.network;

import org.jspecify.annotations.NullMarked;
