package org.pollinglab.applications.logs;

import org.pollinglab.io.text.Timestamps;

/** The ways in which a log can write its moments. All moments of one log must be of one kind. */
enum MomentKind {
    NUMBER("a number"),
    CLOCK("a time without a date"),
    LOCAL("a timestamp without a time zone"),
    ZONED("a timestamp with a time zone");

    final String description;

    MomentKind(String description) {
        this.description = description;
    }

    static MomentKind of(Timestamps.Stamp stamp) {
        return stamp.isZoned() ? ZONED : LOCAL;
    }
}
