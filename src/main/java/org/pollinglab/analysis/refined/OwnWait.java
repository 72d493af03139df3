package org.pollinglab.analysis.refined;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Queue;
import org.pollinglab.support.Complexes;

/**
 * The wait of a queue that has the server to itself. It is exact by Pollaczek's integral (see Abate, Choudhury and Whitt, AEÜ 47, 1993),
 * along a line x = −θ + iy that lies to the right of every singularity in the left half-plane:
 *
 * <pre>log W*(s) = −(1/2π) ∫ log(1 − A*(−x) B*(x)) s / (x (s − x)) dy</pre>
 *
 * @param delay its transform at s is 1 / (1 + delay(s))
 */
public record OwnWait(double mean, double variance, UnaryOperator<Complex> delay) {
    /** Of t in y = θ sinh t, for the trapezoidal rule. An inversion magnifies its error: at five times this, p99.9 can be 60% off. */
    private static final double STEP = 0.02;

    /** The largest y times the mean service time. The integrand falls at least as y⁻³. */
    private static final double FURTHEST = 1e4;

    /** A more regular service makes the integrand swing faster than those steps can follow. */
    private static final double LEAST_SCV = 0.05;

    /** A point x on the upper half of the line, with log(1 − A*(−x) B*(x)) dy / 2πx. The lower half is its mirror image. */
    private record Node(Complex x, Complex weight) {}

    /** A geometric number of residual service times, as in M/G/1 and GI/M/1. */
    static OwnWait geometric(Distribution service, double mean) {
        double residual = service.secondMoment() / (2 * service.mean());
        return new OwnWait(
                mean,
                mean * (mean + 2 * service.mean() * service.normalisedMoment(3) / (3 * (1 + service.scv()))),
                s -> Complex.ONE
                        .subtract(service.transformComplement()
                                .orElseThrow()
                                .apply(s)
                                .divide(s.multiply(service.mean())))
                        .multiply(mean / residual));
    }

    /** The integral needs a light-tailed service, as the two-moment fit is. Where it is not needed or not at hand, the wait is geometric with this mean. */
    public static OwnWait of(Queue queue, double mean) {
        Distribution arrivals = queue.arrivals();
        Distribution service = queue.service();
        return arrivals.isExponential()
                        || service.isExponential()
                        || arrivals.transformComplement().isEmpty()
                        || !service.isFit()
                        || service.scv() < LEAST_SCV
                ? geometric(service, mean)
                : pollaczek(queue);
    }

    private static OwnWait pollaczek(Queue queue) {
        List<Node> nodes = nodes(queue);
        double mean = 0;
        double variance = 0;
        for (Node node : nodes) {
            Complex term = node.weight.divide(node.x);
            mean -= 2 * term.getReal();
            variance += 4 * term.divide(node.x).getReal();
        }
        return new OwnWait(
                Math.max(0, mean),
                Math.max(0, variance),
                s -> Complexes.oneLessExp(sum(nodes, s).multiply(s).negate()).negate());
    }

    /** Σ weight / (s − x) over the whole line. An inversion asks for it a hundred times, so it makes no objects. */
    private static Complex sum(List<Node> nodes, Complex s) {
        double real = 0;
        double imaginary = 0;
        for (Node node : nodes) {
            for (int side = -1; side <= 1; side += 2) {
                double u = s.getReal() - node.x.getReal();
                double v = s.getImaginary() - side * node.x.getImaginary();
                double inverse = 1 / (u * u + v * v);
                real += (node.weight.getReal() * u + side * node.weight.getImaginary() * v) * inverse;
                imaginary += (side * node.weight.getImaginary() * u - node.weight.getReal() * v) * inverse;
            }
        }
        return new Complex(real, imaginary);
    }

    /** θ is half of a lower bound on the rate at which the wait's tail falls, which follows from Lorden's inequality. */
    private static List<Node> nodes(Queue queue) {
        UnaryOperator<Complex> arrivals = queue.arrivals().transformComplement().orElseThrow();
        UnaryOperator<Complex> services = queue.service().transformComplement().orElseThrow();
        double mean = queue.service().mean();
        double shift = (1 - queue.load())
                / (2 * mean * (1 + queue.service().scv() + queue.arrivals().scv()));
        List<Node> nodes = new ArrayList<>();
        for (double t = STEP / 2; shift * Math.sinh(t) * mean < FURTHEST; t += STEP) {
            var x = new Complex(-shift, shift * Math.sinh(t));
            Complex log = Complexes.either(arrivals.apply(x.negate()), services.apply(x))
                    .log();
            nodes.add(new Node(x, log.divide(x).multiply(STEP * shift * Math.cosh(t) / (2 * Math.PI))));
        }
        return nodes;
    }

    /** The transform of P(W &gt; t) for a wait that has this in it in place of {@code before}, from the transform with that. */
    UnaryOperator<Complex> replacing(OwnWait before, UnaryOperator<Complex> tail) {
        return s -> {
            Complex was = tail.apply(s);
            Complex now = delay.apply(s);
            Complex change = now.subtract(before.delay.apply(s)).divide(now.add(1));
            return was.add(change.multiply(s.reciprocal().subtract(was)));
        };
    }
}
