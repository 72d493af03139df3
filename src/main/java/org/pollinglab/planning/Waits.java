package org.pollinglab.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.model.Feature;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.Measure;
import org.pollinglab.model.ModelWarnings;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.support.Internal;

/** One method's answer for a system. Queues count from 0, and a formula's half-widths are zero. */
public final class Waits {
    private final String method;
    private final PollingSystem system;
    private final MeanWaits means;
    private final @Nullable SimulationResult simulation;
    private final Map<Measure, List<Estimate>> figures = new HashMap<>();
    private final Map<Measure, String> refusals = new HashMap<>();

    Waits(PollingSystem system, Approximation formula, List<Measure> measures) {
        this.method = formula.name();
        this.system = system;
        this.simulation = null;
        Stream.concat(Stream.of(Measure.MEAN), measures.stream()).distinct().forEach(measure -> {
            try {
                figures.put(measure, certain(formula.predict(system, measure)));
            } catch (NotApplicableException refused) {
                refusals.put(measure, String.valueOf(refused.getMessage()));
            }
        });
        if (figures.isEmpty()) {
            throw new NotApplicableException(refusal(Measure.MEAN));
        }
        this.means = MeanWaits.of(IntStream.range(0, system.size())
                .mapToDouble(queue -> meanWait(queue).value())
                .toArray());
    }

    Waits(String method, PollingSystem system, SimulationResult simulation, List<Measure> measures) {
        this.method = method;
        this.system = system;
        this.means = simulation.meanWaits();
        this.simulation = simulation;
        Stream.concat(Stream.of(Measure.MEAN), measures.stream())
                .forEach(measure -> figures.put(
                        measure,
                        IntStream.range(0, system.size())
                                .mapToObj(queue -> simulation.estimate(measure, queue))
                                .toList()));
    }

    /** The method's name. */
    public String method() {
        return method;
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
        return refusals.getOrDefault(measure, "it was not asked for the " + measure.inWords());
    }

    /** The mean time from arrival to the end of service. */
    public double timeInSystem(int queue) {
        return means.get(queue) + system.queue(queue).service().mean();
    }

    /** The mean number of waiting customers, without the one in service. */
    public double queueLength(int queue) {
        return throughput(queue) * means.get(queue);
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
        if (method.equals("interpolation")) {
            warnings.addAll(WeakSpot.warnings(system));
        }
        if (method.equals("dorsman")
                || (method.equals("refined")
                        && (Feature.LIMITED.isIn(system) || !(system.hasPoissonArrivals() || isGiM1())))) {
            SurveyedRanges.departure(system, figures.keySet().stream().anyMatch(Measure::isSpread))
                    .ifPresent(warnings::add);
        }
        if (List.of("pseudo-conservation", "fuhrmann-wang").contains(method) && !system.hasPoissonArrivals()) {
            warnings.add(method + " rests on a law for Poisson arrivals, and takes no account of how these differ");
        }
        if (figures.values().stream().flatMap(List::stream).anyMatch(figure -> !(figure.value() >= 0))) {
            warnings.add(method + " gives a wait that is negative or no number, so it is of no use for this system");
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
        if (simulation != null && measure.equals(Measure.MEAN)) {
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

    private List<Estimate> certain(double[] values) {
        if (values.length != system.size()) {
            throw new NotApplicableException("it gave " + values.length + " figures for " + system.size() + " queues");
        }
        return Arrays.stream(values).mapToObj(value -> new Estimate(value, 0)).toList();
    }

    /** One queue with exponential service, whose arrivals have a transform in closed form. */
    private boolean isGiM1() {
        Queue only = system.queue(0);
        return system.size() == 1
                && system.totalSwitchover() == 0
                && only.service().isExponential()
                && only.arrivals().isFit()
                && only.arrivals().scv() > 0;
    }
}
