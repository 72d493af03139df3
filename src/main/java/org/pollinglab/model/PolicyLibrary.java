package org.pollinglab.model;

import java.nio.file.Path;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.pollinglab.policy.Names;
import org.pollinglab.policy.Policy;

/**
 * The policies that a model can name without a plug-in. They are an application, so the model and the simulator know
 * them only through this interface, whose one implementation is listed as a service.
 */
public interface PolicyLibrary {
    static PolicyLibrary installed() {
        return ServiceLoader.load(PolicyLibrary.class, PolicyLibrary.class.getClassLoader())
                .findFirst()
                .orElseThrow();
    }

    boolean has(String name);

    /** Refuses a system that the named policy does not cover, without any long work. */
    void require(String name, PollingSystem system, double[] weights);

    /** The named policy for a system, which minimises the mean wait with a weight for each queue. It keeps no state. */
    Policy named(String name, PollingSystem system, double[] weights);

    /** The policy that a table of decisions holds. The file is read at the first decision. */
    Supplier<Policy> inTable(Path file, Names names);
}
