package io.loadcast.io.format;

import io.loadcast.core.Internal;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What is known of how to open a file. What was saved with a model gives way to a file that it does
 * not fit, and what was given does not.
 *
 * @param sheet the one sheet of a workbook, or file of a zip, that is wanted
 */
@Internal
public record FileOptions(
    @Nullable Charset encoding,
    boolean encodingIsSaved,
    @Nullable String sheet,
    boolean sheetIsSaved) {
  public static final FileOptions NONE = new FileOptions(null, false, null, false);
}
