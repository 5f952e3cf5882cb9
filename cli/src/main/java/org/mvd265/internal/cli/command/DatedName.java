package org.mvd265.internal.cli.command;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Names a report that the user has not named. */
final class DatedName {
    private DatedName() {}

    static String of(String stem) {
        return stem
                + LocalDateTime.now(ZoneId.systemDefault())
                        .format(DateTimeFormatter.ofPattern("-yyyyMMdd-HHmmss", Locale.ROOT));
    }
}
