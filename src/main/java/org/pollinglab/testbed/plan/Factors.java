package org.pollinglab.testbed.plan;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.support.Digits;

/** The nine parameters of the paper's Table 1. They define a system of a grid, and describe any other. */
public record Factors(
        String discipline,
        int queues,
        double load,
        double scvArrival,
        double scvService,
        double scvSwitchover,
        double imbalanceArrival,
        double imbalanceService,
        double switchoverRatio) {
    /** The spelling in plans and results, in the order of {@link #values()}. */
    public static final List<String> KEYS = List.of(
            "discipline",
            "queues",
            "load",
            "scv_arrival",
            "scv_service",
            "scv_switchover",
            "imbalance_arrival",
            "imbalance_service",
            "switchover_ratio");

    static final String MIXED = "mixed";

    /** SCVs are averaged over the queues, and an imbalance is the largest value over the smallest. */
    static Factors describing(PollingSystem system) {
        List<Queue> queues = system.queues();

        DoubleSummaryStatistics rates = Arrays.stream(system.arrivalRates()).summaryStatistics();
        DoubleSummaryStatistics services =
                summary(queues, queue -> queue.service().mean());
        return new Factors(
                disciplineOf(system),
                queues.size(),
                tidy(system.load()),
                tidy(summary(queues, queue -> queue.arrivals().scv()).getAverage()),
                tidy(summary(queues, queue -> queue.service().scv()).getAverage()),
                tidy(summary(system.legs(), leg -> leg.switchover().scv()).getAverage()),
                tidy(rates.getMax() / rates.getMin()),
                tidy(services.getMax() / services.getMin()),
                tidy(system.totalSwitchover() / services.getSum()));
    }

    Factors withDisciplineOf(PollingSystem system) {
        return new Factors(
                disciplineOf(system),
                queues,
                load,
                scvArrival,
                scvService,
                scvSwitchover,
                imbalanceArrival,
                imbalanceService,
                switchoverRatio);
    }

    public List<Object> values() {
        return List.of(
                discipline,
                queues,
                load,
                scvArrival,
                scvService,
                scvSwitchover,
                imbalanceArrival,
                imbalanceService,
                switchoverRatio);
    }

    /** The queues of the paper's section 4.2: rates fall and service times rise linearly, and the mean rate is 1. */
    List<Queue> queues(String arrivalFamily, String serviceFamily, String switchoverFamily) {
        double[] rates = ramp(imbalanceArrival, 1);
        double[] services = ramp(1, imbalanceService);
        double meanRate = Arrays.stream(rates).average().orElseThrow();
        double work = MathArrays.linearCombination(rates, services) / meanRate;
        Discipline rule = Discipline.parse(discipline);
        return IntStream.range(0, queues)
                .mapToObj(i -> {
                    double service = services[i] * load / work;
                    return Queue.named(Routes.queueName(i + 1))
                            .arrivals(Families.of(arrivalFamily, meanRate / rates[i], scvArrival))
                            .service(Families.of(serviceFamily, service, scvService))
                            .switchover(Families.of(switchoverFamily, switchoverRatio * service, scvSwitchover))
                            .discipline(rule);
                })
                .toList();
    }

    private static String disciplineOf(PollingSystem system) {
        boolean uniform =
                system.queues().stream().map(Queue::discipline).distinct().count() == 1;
        return uniform ? system.queue(0).discipline().toString() : MIXED;
    }

    private double[] ramp(double first, double last) {
        return IntStream.range(0, queues)
                .mapToDouble(i -> first + (last - first) * i / Math.max(1, queues - 1))
                .toArray();
    }

    private static <T> DoubleSummaryStatistics summary(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).summaryStatistics();
    }

    private static double tidy(double value) {
        return Digits.rounded(value, 6);
    }
}
