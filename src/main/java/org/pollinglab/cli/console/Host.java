package org.pollinglab.cli.console;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.pollinglab.policy.Policy;

/**
 * A program that runs commands in its own process, as the Python package does. It hears from any thread.
 */
public interface Host {
    /** An approximation of the host's. */
    interface Formula {
        /**
         * The predictions for the first measure at every row, then those for the second, and so on. NaN is no answer.
         *
         * @param systems the text of a systems.csv
         * @param measures their names, between commas
         */
        double[] predict(String systems, String measures);
    }

    Map<String, Formula> formulas();

    Map<String, Supplier<Policy>> policies();

    /** The source text of a policy, by its name. */
    String source(String name);

    /** A message or some progress, as the command writes it to standard error. */
    void says(String text);

    /** The results, with a JSON object per row. */
    void lists(List<String> columns, String rows);

    /** What the command writes to standard output. */
    void prints(String text);
}
