package org.pollinglab.testbed.scoring;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.Catalogue;
import org.pollinglab.model.Measure;
import org.pollinglab.support.Parallel;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.truth.Predictions;

/** A method's predictions of one measure, whether they came from a formula or from a file. */
public final class PredictionSet implements Predictions {
    /** Marks a wait that has had no prediction, while NaN marks one whose prediction is void. */
    private static final double NONE = Double.NEGATIVE_INFINITY;

    /** What a formula did with a case: it gave {@code values}, or else it threw. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and never leaves this class.
    private record Attempt(
            double @Nullable [] values, @Nullable Throwable thrown, double seconds) {}

    private final String name;
    private final Measure measure;

    /** By case number. */
    private final Map<Integer, double[]> predictions = new HashMap<>();

    /** By case number, where a prediction is void or a formula gave none. */
    private final Map<Integer, Fault> faults = new HashMap<>();

    private int predicted;
    private String firstException = "";
    private double secondsPerSystem = Double.NaN;

    public PredictionSet(String name, Measure measure) {
        this.name = name;
        this.measure = measure;
    }

    /** Runs a formula on every case. Whatever goes wrong inside it costs that case's predictions and nothing else. */
    public static PredictionSet evaluate(Approximation method, Measure measure, List<Case> cases, int threads) {
        var predicted = new PredictionSet(method.name(), measure);
        List<Attempt> attempts = Parallel.map(cases, threads, each -> attempt(method, measure, each));
        for (int c = 0; c < cases.size(); c++) {
            predicted.accept(cases.get(c), attempts.get(c));
        }
        // The median passes over the first, slow calls before the compiler has run.
        predicted.secondsPerSystem = new Median()
                .evaluate(attempts.stream()
                        .filter(attempt -> attempt.values() != null)
                        .mapToDouble(Attempt::seconds)
                        .toArray());
        return predicted;
    }

    @Override
    public String name() {
        return name;
    }

    /** Its name for people. */
    public String label() {
        return Catalogue.labelOf(name);
    }

    @Override
    public Measure measure() {
        return measure;
    }

    @Override
    public double prediction(Case subject, int queue) {
        double[] values = predictions.get(subject.number());
        return values == null || values[queue] == NONE ? Double.NaN : values[queue];
    }

    /** Whether the method has declined every case, as one does that knows nothing of this measure. */
    public boolean abstains() {
        return predicted == 0 && onlyDeclines();
    }

    /** Whether it has declined all that it leaves out, as a method does outside its assumptions. */
    public boolean onlyDeclines() {
        return faults.values().stream().allMatch(Fault.DECLINED::equals);
    }

    /** The memory that a set of predictions for these cases takes. */
    public static long bytesFor(List<Case> cases) {
        return cases.stream().mapToLong(each -> 80 + 16L * each.system().size()).sum();
    }

    /** The median time to evaluate one system, or NaN for predictions from a file. */
    public double secondsPerSystem() {
        return secondsPerSystem;
    }

    /** Why it has no prediction for this wait. */
    public Fault faultAt(Case subject, int queue) {
        double[] values = predictions.get(subject.number());
        if (values != null && values[queue] == NONE) {
            return Fault.MISSING;
        }
        return faults.getOrDefault(subject.number(), Fault.MISSING);
    }

    /** The first exception that the method threw, with its case. */
    public Optional<String> firstException() {
        return firstException.isEmpty() ? Optional.empty() : Optional.of(firstException);
    }

    /** A second prediction for a wait voids the first, so that nobody gets two tries. */
    public void predict(Case subject, int queue, double value) {
        double[] values = predictions.computeIfAbsent(subject.number(), any -> unanswered(subject));
        if (values[queue] != NONE) {
            values[queue] = Double.NaN;
            faults.put(subject.number(), Fault.REPEATED);
            return;
        }
        predicted++;
        if (Double.isFinite(value)) {
            values[queue] = value;
        } else {
            values[queue] = Double.NaN;
            faults.putIfAbsent(subject.number(), Fault.NOT_FINITE);
        }
    }

    private static double[] unanswered(Case subject) {
        double[] values = new double[subject.system().size()];
        Arrays.fill(values, NONE);
        return values;
    }

    private static Attempt attempt(Approximation method, Measure measure, Case subject) {
        long start = System.nanoTime();
        try {
            double[] values = requireNonNull(method.predict(subject.system(), measure), "no answer");
            return new Attempt(values.clone(), null, (double) (System.nanoTime() - start) / 1e9);
        } catch (NotApplicableException declined) {
            return new Attempt(null, null, 0);
        } catch (Exception | LinkageError | StackOverflowError | AssertionError | OutOfMemoryError thrown) {
            return new Attempt(null, thrown, 0);
        }
    }

    private void accept(Case subject, Attempt attempt) {
        int size = subject.system().size();
        double[] values = attempt.values();
        if (attempt.thrown() != null) {
            faults.put(subject.number(), Fault.EXCEPTION);
            if (firstException.isEmpty()) {
                firstException = "in case " + subject.number() + ", " + name + " threw "
                        + attempt.thrown().toString().replaceAll("\\s+", " ");
            }
        } else if (values == null || values.length != size) {
            faults.put(subject.number(), values == null ? Fault.DECLINED : Fault.WRONG_LENGTH);
        } else {
            for (int queue = 0; queue < size; queue++) {
                predict(subject, queue, values[queue]);
            }
        }
    }
}
