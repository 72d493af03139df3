package org.pollinglab;

import java.util.Map;
import org.pollinglab.support.Resources;
import org.pollinglab.testbed.storage.Invocation;

/** What the studies that store a run have in common. */
public final class Studies {
    public static final Invocation COMMAND =
            new Invocation("a study", Resources.programVersion(), Map.of(), Map.of(), Map.of());

    private Studies() {}
}
