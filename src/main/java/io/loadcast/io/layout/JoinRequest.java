package io.loadcast.io.layout;

import io.loadcast.core.Internal;
import io.loadcast.io.option.OptionValues;
import io.loadcast.io.table.Notes;

/** What a joined file is read for: the load's options, and the years that the load spans. */
@Internal
public record JoinRequest(OptionValues options, int firstYear, int lastYear, Notes notes) {}
