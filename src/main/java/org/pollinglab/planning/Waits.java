package org.pollinglab.planning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.model.Measure;
import org.pollinglab.model.ModelWarnings;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.support.Internal;

/** One method's answer for a system. Queues count from 0, and a formula's half-widths are zero. */
public final class Waits {
    static final String SIMULATION = "simulation";

    private final @Nullable Approximation formula;
    private final PollingSystem system;

    private final @Nullable SimulationResult simulation;
    private final Map<Measure, List<Estimate>> figures;
    private final Answers answers;

    Waits(PollingSystem system, Approximation formula, Answers answers) {
        this.system = system;
        this.formula = formula;
        this.simulation = null;
        this.answers = answers;
        this.figures = answers.figures();
        if (figures.isEmpty()) {
            throw new NotApplicableException(refusal(Measure.MEAN));
        }
    }

    /** The {@code simulated} measures beside those that are known exactly. */
    Waits(PollingSystem system, Answers exact, SimulationResult simulation, List<Measure> simulated) {
        this.system = system;
        this.formula = null;
        this.simulation = simulation;
        this.answers = exact;
        this.figures = new HashMap<>(exact.figures());
        simulated.forEach(measure -> figures.put(
                measure,
                IntStream.range(0, system.size())
                        .mapToObj(queue -> simulation.estimate(measure, queue))
                        .toList()));
    }

    /** The method's name. */
    public String method() {
        return formula == null ? SIMULATION : formula.name();
    }

    /** Whether every figure is exact. */
    @Internal
    public boolean isExact() {
        return Approximations.exact().equals(formula);
    }

    /** The system that these waits are about. */
    public PollingSystem system() {
        return system;
    }

    /** The mean time from arrival to the start of service. It is NaN from a formula that answers only other measures. */
    public Estimate meanWait(int queue) {
        return has(Measure.MEAN) ? estimate(Measure.MEAN, queue) : new Estimate(Double.NaN, 0);
    }

    /** Whether the method was {@linkplain Method#measuring asked} for this measure, and has answered. */
    public boolean has(Measure measure) {
        return figures.containsKey(measure);
    }

    /**
     * A measure at a queue.
     *
     * @throws NotApplicableException with the reason, unless this {@link #has} it
     */
    public Estimate estimate(Measure measure, int queue) {
        return Optional.ofNullable(figures.get(measure))
                .orElseThrow(() -> new NotApplicableException(refusal(measure)))
                .get(queue);
    }

    /** Why a measure is missing. */
    @Internal
    public String refusal(Measure measure) {
        return answers.refusals().getOrDefault(measure, "it was not asked for the " + measure.inWords());
    }

    /** The mean time from arrival to the end of service. */
    public double timeInSystem(int queue) {
        return meanWait(queue).value() + system.queue(queue).service().mean();
    }

    /** The mean number of waiting customers, without the one in service. */
    public double queueLength(int queue) {
        return throughput(queue) * meanWait(queue).value();
    }

    /** The customers that a queue serves per unit of time, which are those that arrive less those that are lost. */
    @Internal
    public double throughput(int queue) {
        return system.queue(queue).arrivalRate()
                * (1
                        - (simulation == null
                                ? 0
                                : simulation.estimate(Measure.LOSS, queue).value()));
    }

    /** The mean wait of all who are served. */
    public Estimate overallMeanWait() {
        return weighted(
                Measure.MEAN,
                IntStream.range(0, system.size()).mapToDouble(this::throughput).toArray());
    }

    /** The simulation behind these waits, if there is one. */
    public Optional<SimulationResult> simulation() {
        return Optional.ofNullable(simulation);
    }

    /** Reasons to read these waits with care, as sentences. */
    public List<String> warnings() {
        if (simulation != null) {
            return simulation.warnings();
        }
        List<String> warnings = new ArrayList<>(ModelWarnings.about(system));
        warnings.addAll(requireNonNull(formula).warnings(system, figures.keySet()));
        if (figures.values().stream().flatMap(List::stream).anyMatch(figure -> !(figure.value() >= 0))) {
            warnings.add(method() + " gives a wait that is negative or no number, so it is of no use for this system");
        }
        return warnings;
    }

    /** This answer, which must have the measure. */
    Waits requiring(Measure measure) {
        estimate(measure, 0);
        return this;
    }

    /** Only for the mean is the queues' correlation known. For another measure the interval takes it as perfect. */
    Estimate weighted(Measure measure, double[] weights) {
        if (simulation != null
                && measure.equals(Measure.MEAN)
                && !answers.figures().containsKey(measure)) {
            return simulation.weightedMeanWait(weights);
        }
        ToDoubleFunction<ToDoubleFunction<Estimate>> mean = part -> IntStream.range(0, weights.length)
                        .filter(queue -> weights[queue] > 0)
                        .mapToDouble(queue -> weights[queue]
                                * part.applyAsDouble(
                                        measure.equals(Measure.MEAN) ? meanWait(queue) : estimate(measure, queue)))
                        .sum()
                / StatUtils.sum(weights);
        return new Estimate(mean.applyAsDouble(Estimate::value), mean.applyAsDouble(Estimate::halfWidth));
    }
}
