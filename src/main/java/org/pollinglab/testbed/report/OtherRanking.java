package org.pollinglab.testbed.report;

import java.util.List;
import java.util.function.Consumer;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Page;
import org.pollinglab.render.Tabular;

/** A ranking of something other than approximations, such as the policies of a plan. It leads the report of its run, with a section of its own. */
public interface OtherRanking {
    /** What it ranks, as a plural noun in lower case. This names its section and its file. */
    String subject();

    /** Its result, in a sentence or two. */
    String verdict();

    /** What the ranking is by, in a sentence. */
    String criterion();

    List<Tabular> tables();

    /** All its rows, for programs. */
    Listing<?> listing();

    /** Adds what its section has after the tables. A further table goes to {@code show}, which also exports it. */
    void addDetails(Page page, Consumer<Tabular> show);
}
