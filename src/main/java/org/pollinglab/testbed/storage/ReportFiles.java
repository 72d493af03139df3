package org.pollinglab.testbed.storage;

import java.util.List;

/** The names of the files that a report may write. */
public final class ReportFiles {
    /** Those that every report writes. */
    static final List<String> ALWAYS = List.of(
            "report.html", "tables.csv", "tables.md", "tables.tex", "leaderboard.csv", "classes.csv", "limits.csv");

    private ReportFiles() {}

    public static boolean includes(String name) {
        return ALWAYS.contains(name)
                || name.equals("policies.csv")
                || name.startsWith("figures/")
                || name.startsWith("worst/case-");
    }
}
