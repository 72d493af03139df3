package org.pollinglab.planning;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.log.CustomerLog;
import org.pollinglab.log.Moments;
import org.pollinglab.log.RenewalCheck;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/** A model fitted to a log of customers, by the mean and SCV of each time. */
public final class LogFit {
    /**
     * One kind of time at one queue. The intervals take the times as independent.
     *
     * @param queue the queue's name
     * @param time {@code arrival} for the gaps between arrivals, {@code service} or {@code switchover}
     * @param count the number of observations
     * @param mean their mean
     * @param scv their squared coefficient of variation
     */
    public record Statistic(String queue, String time, long count, Estimate mean, Estimate scv) {}

    private static final int DIGITS = 6;

    private final List<Statistic> statistics = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<Queue> queues = new ArrayList<>();
    private final List<String> route;

    private LogFit(CustomerLog log, List<String> order) {
        List<String> visits = order.isEmpty() ? round(log) : order;
        if (visits.isEmpty()) {
            visits = log.queues().keySet().stream()
                    .sorted(comparing(LogFit::naturally).thenComparing(name -> name))
                    .toList();
            if (visits.size() > 2) {
                warnings.add(
                        "the log does not show the order of visits, so the queues are in order of name; give another with --order");
            }
        }
        List<String> names = visits.stream().distinct().toList();
        for (String name : names) {
            CustomerLog.QueueLog queue = log.queues().get(name);
            if (queue == null) {
                throw Spelling.unknown(
                        "queue in the order:", name, new TreeSet<>(log.queues().keySet()));
            }
            queues.add(BadInputException.at("queue " + Spelling.quote(name), () -> fit(name, queue)));
        }
        if (names.size() < log.queues().size()) {
            throw new BadInputException("the order leaves out "
                    + Spelling.list(log.queues().keySet().stream()
                            .filter(name -> !names.contains(name))
                            .sorted()
                            .toList()));
        }
        this.route = visits.equals(names) ? List.of() : visits;
        noteMissing(
                log,
                queue -> queue.switchovers().count() == 0,
                "switch-overs",
                "the model has none there; add them, as they often dominate the wait");
        noteMissing(log, queue -> queue.discipline().isEmpty(), "discipline", "the model has exhaustive service there");
    }

    /** Fits a log in CSV or XLSX, with the defaults of {@link #of(Path, Conventions, Duration, List)}. */
    public static LogFit of(Path file) {
        return of(file, Conventions.AUTO, null, List.of());
    }

    /**
     * Fits a log in CSV or XLSX.
     *
     * @param unit the unit of plain numbers beside timestamps, and so of the model; if null, seconds
     * @param order the order of visits; if empty, that which the log shows, or else the order of the names
     * @throws BadInputException if the log cannot be read; the message gives the line or cell
     */
    public static LogFit of(Path file, Conventions conventions, @Nullable Duration unit, List<String> order) {
        List<String> notes = new ArrayList<>();
        CustomerLog log = CustomerLog.read(file, conventions, unit, notes::add);
        LogFit fit = BadInputException.at(file.toString(), () -> new LogFit(log, order));
        fit.warnings.addAll(0, notes);
        return fit;
    }

    /**
     * The fitted model, to six digits.
     *
     * @throws BadInputException if it is unstable
     */
    public PollingSystem system() {
        return PollingSystem.of(queues, route.isEmpty() ? Routing.CYCLIC : Routing.CYCLIC.route(route));
    }

    /** What was measured, in the order of the queues. */
    public List<Statistic> statistics() {
        return List.copyOf(statistics);
    }

    /** What was assumed, and where the model may mislead, as sentences. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private Queue fit(String name, CustomerLog.QueueLog log) {
        double[] arrivals = log.takeArrivals();
        if (arrivals.length < 3 || arrivals[0] == arrivals[arrivals.length - 1]) {
            throw new BadInputException(
                    "a fit needs at least 3 arrivals, not all at one moment, but the log has " + arrivals.length);
        }
        double[] gaps = new double[arrivals.length - 1];
        Arrays.setAll(gaps, k -> arrivals[k + 1] - arrivals[k]);
        var moments = new Moments();
        Arrays.stream(gaps).forEach(moments::add);
        RenewalCheck.warnings(gaps, moments)
                .forEach(warning -> warnings.add("queue " + Spelling.quote(name) + " " + warning));
        return Queue.named(name)
                .arrivals(fit(name, "arrival", moments))
                .service(fit(name, "service", log.services()))
                .switchover(
                        log.switchovers().count() == 0 ? Distribution.ZERO : fit(name, "switchover", log.switchovers()))
                .discipline(log.discipline().orElse(Discipline.EXHAUSTIVE));
    }

    private Distribution fit(String queue, String time, Moments moments) {
        double critical =
                new TDistribution(null, (double) Math.max(1, moments.count() - 1)).inverseCumulativeProbability(0.975);
        statistics.add(new Statistic(
                queue,
                time,
                moments.count(),
                new Estimate(moments.mean(), critical * moments.standardErrorOfMean()),
                new Estimate(moments.scv(), critical * moments.standardErrorOfScv())));
        return BadInputException.at(
                time,
                () -> Distribution.fit(Digits.rounded(moments.mean(), DIGITS), Digits.rounded(moments.scv(), DIGITS)));
    }

    private void noteMissing(CustomerLog log, Predicate<CustomerLog.QueueLog> lacks, String what, String consequence) {
        List<String> names = queues.stream()
                .map(Queue::name)
                .filter(name -> lacks.test(requireNonNull(log.queues().get(name))))
                .toList();
        if (!names.isEmpty()) {
            warnings.add("the log gives no " + what + " for " + Spelling.list(names) + ", so " + consequence);
        }
    }

    /** The shortest round of visits that the log's switch-overs repeat, if it takes in every queue. */
    private static List<String> round(CustomerLog log) {
        List<String> visits = log.visits();
        return IntStream.rangeClosed(log.queues().size(), visits.size() / 2)
                .filter(length ->
                        visits.subList(length, visits.size()).equals(visits.subList(0, visits.size() - length)))
                .mapToObj(length -> visits.subList(0, length))
                .findFirst()
                .filter(round -> round.containsAll(log.queues().keySet()))
                .orElse(List.of());
    }

    /** A key under which q2 sorts before q10. */
    private static String naturally(String name) {
        return Pattern.compile("\\d+")
                .matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group());
    }
}
