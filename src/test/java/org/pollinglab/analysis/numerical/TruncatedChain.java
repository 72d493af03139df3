package org.pollinglab.analysis.numerical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The mean waits of an exhaustive queue a and a gated queue b, from the Markov chain of their lengths, cut off at a cap. Services and switch-overs are
 * exponential with mean 1. It shares nothing with the numerical method.
 */
final class TruncatedChain {
    private static final int CAP = 22;

    private enum Server {
        AT_A,
        TO_B,
        AT_B,
        TO_A
    }

    /** The lengths count a customer in service. At b, so many are still before the gate. */
    private record State(int a, int b, int gate, Server server, int phaseA, int phaseB) {}

    private record Flow(int from, double rate) {}

    private final Map<State, Integer> numbers = new HashMap<>();
    private final List<State> states = new ArrayList<>();
    private final List<List<Flow>> inflows = new ArrayList<>();
    private final List<Double> outflows = new ArrayList<>();

    /** Each process is given as its matrices D₀ and D₁. The result is the mean number waiting at each queue. */
    static double[] meanWaiting(double[][][] atA, double[][][] atB) {
        return new TruncatedChain().solve(atA, atB);
    }

    private double[] solve(double[][][] atA, double[][][] atB) {
        numberOf(new State(0, 0, 0, Server.TO_A, 0, 0));
        for (int from = 0; from < states.size(); from++) {
            State s = states.get(from);
            for (int arrivals = 0; arrivals <= 1; arrivals++) {
                for (int next = 0; next < 2; next++) {
                    add(
                            from,
                            new State(Math.min(CAP, s.a() + arrivals), s.b(), s.gate(), s.server(), next, s.phaseB()),
                            atA[arrivals][s.phaseA()][next]);
                    add(
                            from,
                            new State(s.a(), Math.min(CAP, s.b() + arrivals), s.gate(), s.server(), s.phaseA(), next),
                            atB[arrivals][s.phaseB()][next]);
                }
            }
            add(from, afterServer(s), 1);
        }
        double[] probabilities = new double[states.size()];
        Arrays.fill(probabilities, 1);
        for (int sweep = 0; sweep < 600; sweep++) {
            for (int state = 0; state < probabilities.length; state++) {
                double inflow = 0;
                for (Flow flow : inflows.get(state)) {
                    inflow += flow.rate() * probabilities[flow.from()];
                }
                probabilities[state] = inflow / outflows.get(state);
            }
        }
        double[] waiting = new double[2];
        double total = StatUtils.sum(probabilities);
        for (int state = 0; state < probabilities.length; state++) {
            State s = states.get(state);
            waiting[0] += probabilities[state] / total * (s.a() - (s.server() == Server.AT_A ? 1 : 0));
            waiting[1] += probabilities[state] / total * (s.b() - (s.server() == Server.AT_B ? 1 : 0));
        }
        return waiting;
    }

    private static State afterServer(State s) {
        return switch (s.server()) {
            case AT_A -> new State(s.a() - 1, s.b(), 0, s.a() > 1 ? Server.AT_A : Server.TO_B, s.phaseA(), s.phaseB());
            case TO_B -> new State(s.a(), s.b(), s.b(), s.b() > 0 ? Server.AT_B : Server.TO_A, s.phaseA(), s.phaseB());
            case AT_B ->
                new State(
                        s.a(),
                        s.b() - 1,
                        s.gate() - 1,
                        s.gate() > 1 ? Server.AT_B : Server.TO_A,
                        s.phaseA(),
                        s.phaseB());
            case TO_A -> new State(s.a(), s.b(), 0, s.a() > 0 ? Server.AT_A : Server.TO_B, s.phaseA(), s.phaseB());
        };
    }

    private void add(int from, State to, double rate) {
        if (rate > 0 && !to.equals(states.get(from))) {
            inflows.get(numberOf(to)).add(new Flow(from, rate));
            outflows.set(from, outflows.get(from) + rate);
        }
    }

    private int numberOf(State state) {
        return numbers.computeIfAbsent(state, any -> {
            states.add(state);
            inflows.add(new ArrayList<>());
            outflows.add(0.0);
            return states.size() - 1;
        });
    }
}
