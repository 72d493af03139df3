package org.pollinglab.cli.options;

import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.planning.Method;
import org.pollinglab.simulation.Simulation;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to simulate a user's own system. The default precision is 0.5%. */
public final class SimulationOptions extends RunOptions {
    @Option(
            names = "--customers",
            paramLabel = "N",
            order = 510,
            converter = Values.Count.class,
            description = "Serve this many customers, instead of aiming at a precision of 0.5%%.")
    @Nullable
    public Long customers;

    @Mixin
    private final EngineOption engine = new EngineOption();

    private final Plugins plugins;

    public SimulationOptions(Plugins plugins) {
        this.plugins = plugins;
    }

    /** Whether the user has asked for something that only a simulation can give. */
    public boolean asksForSimulation() {
        return customers != null || engine.named != null;
    }

    /** The method that answers unless the user names one. */
    public Method truth(Simulation settings) {
        return asksForSimulation() ? Method.of(settings) : Method.exactOrSimulated(settings);
    }

    public Simulation of(PollingSystem system) {
        if (customers != null && (precision != null || percentilePrecision != null)) {
            throw new BadInputException("give --customers or a precision, not both");
        }
        Simulation simulation = Simulation.of(system)
                .knowing(plugins.policies())
                .seed(seed)
                .threads(threads())
                .maxCustomers(cap())
                .engine(engine.chosen());
        if (percentilePrecision != null) {
            simulation = simulation.percentilePrecision(percentilePrecision);
        } else if (precision == null && maxCustomers == null) {
            simulation = simulation.withinBudget();
        }
        if (customers != null) {
            return simulation.customers(customers);
        }
        return precision != null ? simulation.precision(precision) : simulation;
    }
}
