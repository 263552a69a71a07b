/** The members that forecast weeks, months and years. */
@NullMarked
package io.loadcast.methods.longterm;

import org.jspecify.annotations.NullMarked;
