/** Working calendars: the holidays of a country, or of a list. */
@NullMarked
package io.loadcast.io.holiday;

import org.jspecify.annotations.NullMarked;
