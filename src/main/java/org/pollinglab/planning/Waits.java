package org.pollinglab.planning;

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
import org.pollinglab.analysis.numerical.NumericalMethod;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Measure;
import org.pollinglab.model.ModelWarnings;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.SimulationResult;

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

    /** Those of the numerical method. */
    Waits(PollingSystem system, Answers computed) {
        this.system = system;
        this.formula = null;
        this.simulation = null;
        this.answers = computed;
        this.figures = computed.figures();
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
        if (formula != null) {
            return formula.name();
        }
        return isNumerical() ? NumericalMethod.NAME : SIMULATION;
    }

    /** Whether every figure is exact. */
    public boolean isExact() {
        return Approximations.exact().equals(formula);
    }

    /** Whether the numerical method computed these waits. */
    public boolean isNumerical() {
        return formula == null && simulation == null;
    }

    /** Whether these are true waits, and no approximation: exact, computed numerically, or simulated. */
    public boolean isTruth() {
        return isExact() || formula == null;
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
    public String refusal(Measure measure) {
        return answers.refusals().getOrDefault(measure, "it was not asked for the " + measure.inWords());
    }

    /** The share of a queue's customers who are turned away or give up. No formula covers a system that loses any. */
    public Estimate loss(int queue) {
        return simulation == null ? new Estimate(0, 0) : simulation.estimate(Measure.LOSS, queue);
    }

    /** The mean time from arrival to the end of service. It is NaN where the rules change how long a service lasts. */
    public double timeInSystem(int queue) {
        return meanWait(queue).value() + meanService(queue);
    }

    /**
     * The mean time from the start of a service to its end, or NaN if the model alone does not give it. Under sjf, short jobs are served while long
     * ones give up, or set the time of a batch. A service that resumes in the next green also lasts through the red.
     */
    private double meanService(int position) {
        Queue queue = system.queue(position);
        boolean selectsByLength =
                !queue.order().ignoresServiceTimes() && (queue.patience().isPresent() || queue.serviceBatch() > 1);
        if (selectsByLength || system.routing().resumesOverruns()) {
            return Double.NaN;
        }
        return queue.service().mean();
    }

    /** The mean number of waiting customers, without the one in service. */
    public double queueLength(int queue) {
        return simulation != null && Feature.PATIENCE.isIn(system)
                ? simulation.queueLength(queue)
                : throughput(queue) * meanWait(queue).value();
    }

    /** The customers that a queue serves per unit of time, which are those that arrive less those that are lost. */
    public double throughput(int queue) {
        if (simulation != null
                && (system.queue(queue).population() > 0 || (Feature.THEN.isIn(system) && system.losesCustomers()))) {
            return simulation.throughput(queue);
        }
        return system.arrivalRate(queue) * (1 - loss(queue).value());
    }

    /** The work that comes to a queue per unit of time. That of a population depends on how long its sources wait. */
    public double load(int queue) {
        return system.queue(queue).population() > 0
                ? throughput(queue) * system.queue(queue).service().mean()
                : system.load(queue);
    }

    /** The same at all queues together. */
    public double load() {
        return IntStream.range(0, system.size()).mapToDouble(this::load).sum();
    }

    /** The mean time from entry to exit of all who leave after a service. */
    public double overallTimeInSystem() {
        if (simulation != null && Feature.THEN.isIn(system)) {
            return simulation.timeInSystem().value();
        }
        return IntStream.range(0, system.size())
                        .mapToDouble(queue -> throughput(queue) * timeInSystem(queue))
                        .sum()
                / IntStream.range(0, system.size())
                        .mapToDouble(this::throughput)
                        .sum();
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
        if (formula != null) {
            warnings.addAll(formula.warnings(system, figures.keySet()));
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

    /** One of these figures as a table of results has it: with a half-width of NaN if a formula gave it. */
    public Estimate listed(Estimate figure) {
        return formula == null ? figure : new Estimate(figure.value(), Double.NaN);
    }
}
