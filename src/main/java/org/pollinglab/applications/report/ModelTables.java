package org.pollinglab.applications.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Field;
import org.pollinglab.model.Fields;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.model.Units;
import org.pollinglab.policy.ServiceOrder;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Tabular;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/** A model as it was read, for somebody who has not seen its file. */
final class ModelTables {
    /** A larger matrix does not fit across a page. */
    private static final int MOST_IN_MATRIX = 16;

    private ModelTables() {}

    static List<Tabular> of(String name, PollingSystem system) {
        Units units = system.units();
        Listing<Queue> columns = Listing.of(system.queues())
                .forPeople("queue", Queue::name)
                .forPeople(
                        units.ofRate("arrivals"),
                        queue -> queue.hasArrivals() ? Digits.brief(queue.arrivalRate() * units.ratePeriod()) : "")
                .forPeople(
                        "SCV",
                        queue -> queue.hasArrivals()
                                ? Digits.brief(queue.arrivals().scv())
                                : "");
        columns = time(columns, system, "service", queue -> queue.service().withoutBreakdowns());
        columns = time(columns, system, "switch-over", Queue::switchover);
        columns = time(columns, system, "set-up", Queue::setup);
        columns = time(columns, system, "patience", queue -> queue.patience().orElse(Distribution.ZERO));
        Tabular queues = columns.forPeople(
                        "discipline", queue -> queue.discipline().toString())
                .each(
                        Fields.OF_QUEUE,
                        (all, field) -> all.forPeople(
                                field.kind() == Field.Kind.TIME
                                        ? units.ofTime(inWords(field.key()))
                                        : inWords(field.key()),
                                queue -> field.isIn(queue) ? Digits.brief(field.in(queue)) : ""))
                .forPeople("also", ModelTables::otherRules)
                .table(
                        name,
                        route(system)
                                + (units.time().isEmpty() ? "" : " A time without a unit is in " + units.time() + "s.")
                                + " Times are means. An SCV is variance over squared mean: 0 for a fixed time, and 1 for an exponential one; that of arrivals is of the time between them.")
                .withoutEmptyColumns();
        return system.routing().changeovers().isEmpty() ? List.of(queues) : List.of(queues, changeovers(system));
    }

    private static Listing<Queue> time(
            Listing<Queue> before, PollingSystem system, String heading, Function<Queue, Distribution> time) {
        Units.Scale scale = scaleFor(system, system.queues().stream().map(time));
        return before.column(
                        "",
                        scale.units().ofTime(heading),
                        time,
                        each -> each.mean() == 0 ? "" : Digits.brief(each.mean() / scale.length()))
                .column("", "SCV", time, each -> each.mean() == 0 ? "" : Digits.brief(each.scv()));
    }

    private static Units.Scale scaleFor(PollingSystem system, Stream<Distribution> times) {
        return system.units()
                .scaleFor(times.mapToDouble(Distribution::mean).average().orElse(0));
    }

    private static String otherRules(Queue queue) {
        List<String> rules = new ArrayList<>();
        if (queue.meanBatch() > 1) {
            rules.add("in batches of " + Spelling.list(queue.batchSizes()));
        }
        queue.profile()
                .ifPresent(profile -> rules.add("a profile of "
                        + Spelling.list(
                                profile.factors().stream().map(Digits::brief).toList()) + " over "
                        + Digits.brief(profile.period())));
        Stream.of(
                        Map.entry("interarrival", queue.arrivals()),
                        Map.entry("service", queue.service().withoutBreakdowns()),
                        Map.entry("switch-over", queue.switchover()),
                        Map.entry("set-up", queue.setup()))
                .filter(time -> !time.getValue().isFit())
                .forEach(time ->
                        rules.add(time.getKey() + " times: " + time.getValue().family()));
        queue.service()
                .breakdowns()
                .ifPresent(failures -> rules.add("a breakdown every " + Digits.brief(failures.every())
                        + ", whose repair is " + failures.repair()));
        if (queue.order() != ServiceOrder.FCFS) {
            rules.add("served in the order " + queue.order());
        }
        if (!queue.then().isEmpty()) {
            rules.add("then to " + Digits.assignments(queue.then()));
        }
        return String.join("; ", rules);
    }

    private static String route(PollingSystem system) {
        Routing routing = system.routing();
        return "The route is " + DesignTables.order(system)
                + (routing.skipsEmptyQueues() ? ", without the queues that are empty" : "")
                + Fields.OF_ROUTING.stream()
                        .filter(field -> field.isIn(routing))
                        .map(field -> "; " + field.key() + ": " + Digits.brief(field.in(routing)))
                        .collect(Collectors.joining())
                + overrun(routing)
                + (routing.parameters().isEmpty() ? "" : "; " + Digits.assignments(routing.parameters()))
                + ".";
    }

    private static Tabular changeovers(PollingSystem system) {
        List<Integer> shown = IntStream.range(0, Math.min(MOST_IN_MATRIX, system.size()))
                .boxed()
                .toList();
        Map<String, Map<String, Distribution>> matrix = system.routing().changeovers();
        Function<Integer, Map<String, Distribution>> row =
                from -> matrix.getOrDefault(system.queue(from).name(), Map.of());
        Units.Scale scale = scaleFor(system, matrix.values().stream().flatMap(times -> times.values().stream()));
        return Listing.of(shown)
                .forPeople("from \\ to", from -> system.queue(from).name())
                .each(
                        shown,
                        (columns, to) -> columns.forPeople(
                                system.queue(to).name(),
                                from -> Optional.ofNullable(row.apply(from)
                                                .get(system.queue(to).name()))
                                        .map(time -> Digits.brief(time.mean() / scale.length()))
                                        .orElse("")))
                .forPeople(
                        "SCV",
                        from -> Spelling.list(row.apply(from).values().stream()
                                .filter(time -> time.mean() > 0)
                                .map(time -> Digits.brief(time.scv()))
                                .distinct()
                                .toList()))
                .table(
                        scale.units().ofTime("Changeovers"),
                        shown.size() < system.size()
                                ? "These are the first " + MOST_IN_MATRIX + " of " + system.size() + " queues."
                                : "");
    }

    private static String inWords(String key) {
        return key.replace('_', ' ');
    }

    private static String overrun(Routing routing) {
        if (!routing.hasCycle()) {
            return "";
        }
        return "; a service that overruns its green "
                + (routing.resumesOverruns() ? "resumes in the next" : "is finished in the red");
    }
}
