package org.pollinglab.testbed;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.support.Digits;

/** A method's predictions for a run, whether they came from a formula or from a file. */
public final class Entrant {
    /** Marks a wait that has had no prediction, while NaN marks one whose prediction is void. */
    private static final double NONE = Double.NEGATIVE_INFINITY;

    private final String name;
    private int predicted;
    /** By case number. */
    private final Map<Integer, double[]> predictions = new HashMap<>();

    private final Map<String, Integer> faults = new TreeMap<>();
    private String firstException = "";
    private double secondsPerSystem = Double.NaN;

    Entrant(String name) {
        this.name = name;
    }

    /** Runs a formula on every case. Whatever goes wrong inside it costs that case's predictions and nothing else. */
    public static Entrant evaluate(Approximation method, List<Case> cases) {
        var entrant = new Entrant(method.name());
        double[] seconds = new double[cases.size()];
        for (int c = 0; c < seconds.length; c++) {
            Case each = cases.get(c);
            long start = System.nanoTime();
            try {
                MeanWaits waits = method.meanWaits(each.system());
                seconds[c] = (double) (System.nanoTime() - start) / 1e9;
                entrant.accept(each, waits);
            } catch (NotApplicableException declined) {
                entrant.fault("not covered", each.system().size());
            } catch (Exception | LinkageError | StackOverflowError | AssertionError | OutOfMemoryError thrown) {
                entrant.fault("lost to an exception", each.system().size());
                if (entrant.firstException.isEmpty()) {
                    entrant.firstException = "; case " + each.number() + " threw "
                            + thrown.toString().replaceAll("\\s+", " ");
                }
            }
        }
        // The median passes over the first, slow calls before the compiler has run.
        entrant.secondsPerSystem = new Median()
                .evaluate(Arrays.stream(seconds).filter(time -> time > 0).toArray());
        return entrant;
    }

    public String name() {
        return name;
    }

    /** The predicted mean wait, or NaN if there is no usable one. */
    public double prediction(Case of, int queue) {
        double[] waits = predictions.get(of.number());
        return waits == null || waits[queue] == NONE ? Double.NaN : waits[queue];
    }

    /** The median time to evaluate one system, or NaN for predictions from a file. */
    public double secondsPerSystem() {
        return secondsPerSystem;
    }

    /** The counts of unusable predictions by cause, or nothing if all are usable. */
    public String faults() {
        return faults.entrySet().stream()
                        .map(fault -> Digits.count(fault.getValue()) + " " + fault.getKey())
                        .collect(joining(", "))
                + firstException;
    }

    /** A second prediction for a wait voids the first, so that nobody gets two tries. */
    void predict(Case of, int queue, double wait) {
        double[] waits = predictions.computeIfAbsent(
                of.number(),
                any -> DoubleStream.generate(() -> NONE)
                        .limit(of.system().size())
                        .toArray());
        if (waits[queue] != NONE) {
            waits[queue] = Double.NaN;
            fault("duplicate", 1);
            return;
        }
        predicted++;
        waits[queue] = Double.isFinite(wait) ? wait : Double.NaN;
        fault("non-finite", Double.isFinite(wait) ? 0 : 1);
    }

    void countMissing(int waits) {
        fault("missing", waits - predicted);
    }

    private void accept(Case of, MeanWaits waits) {
        if (waits.size() != of.system().size()) {
            fault("in answers of the wrong length", of.system().size());
            return;
        }
        for (int queue = 0; queue < waits.size(); queue++) {
            predict(of, queue, waits.get(queue));
        }
    }

    private void fault(String cause, int waits) {
        if (waits > 0) {
            faults.merge(cause, waits, Integer::sum);
        }
    }
}
