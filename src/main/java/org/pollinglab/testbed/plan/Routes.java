package org.pollinglab.testbed.plan;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pollinglab.io.PolicyFields;
import org.pollinglab.io.text.Node;
import org.pollinglab.model.Routing;
import org.pollinglab.support.Spelling;

/** The routes that a plan can name: by their rule or pattern, or as the numbers of the queues between spaces. */
final class Routes {
    static final String KEY = "route";
    static final String CYCLIC = "cyclic";

    /** The sampler's key for the order of a random table's visits. */
    static final String ORDER = "order of visits";

    private static final List<String> PATTERNS = List.of(CYCLIC, "star", "elevator");
    private static final List<String> RULES = List.of("random", "longest-queue", "oldest-first");
    private static final Pattern NUMBERS = Pattern.compile("[1-9]\\d{0,3}( [1-9]\\d{0,3})*");

    private Routes() {}

    /** A list of plain numbers is one table, and any other list holds several. */
    static List<String> read(Node node) {
        boolean isOneTable = node.oneOrMore().stream()
                .allMatch(item -> item.isScalar() && item.text().matches("\\d+"));
        return (isOneTable ? List.of(node) : node.oneOrMore())
                .stream().map(Routes::one).toList();
    }

    static boolean isFixed(String route) {
        return !RULES.contains(route);
    }

    static Routing of(String route, int queues) {
        if (RULES.contains(route)) {
            return PolicyFields.route(route);
        }
        IntStream numbers = switch (route) {
            case CYCLIC -> IntStream.empty();
            case "star" -> IntStream.rangeClosed(2, queues).flatMap(other -> IntStream.of(1, other));
            case "elevator" -> IntStream.range(1, 2 * queues - 1).map(step -> Math.min(step, 2 * queues - step));
            default -> Arrays.stream(route.split(" ", -1)).mapToInt(Integer::parseInt);
        };
        List<String> names = numbers.mapToObj(Routes::queueName).toList();
        return names.isEmpty() ? Routing.CYCLIC : Routing.CYCLIC.route(names);
    }

    /** A table in any order, in which each queue has from {@code fewest} to {@code most} visits. */
    static Routing random(int queues, int fewest, int most, ParameterSampler sampler) {
        record Visit(int queue, double place) {}
        List<Visit> visits = new ArrayList<>();
        for (int queue = 0; queue < queues; queue++) {
            for (int left = sampler.whole("visits", queue, fewest, most); left > 0; left--) {
                visits.add(new Visit(queue, sampler.share(ORDER, queue * most + left)));
            }
        }
        return Routing.CYCLIC.route(visits.stream()
                .sorted(comparingDouble(Visit::place))
                .map(visit -> queueName(visit.queue() + 1))
                .toList());
    }

    static String queueName(int number) {
        return "q" + number;
    }

    private static String one(Node node) {
        String text =
                node.oneOrMore().stream().map(Node::text).collect(joining(" ")).toLowerCase(Locale.ROOT);
        if (!PATTERNS.contains(text)
                && !RULES.contains(text)
                && !NUMBERS.matcher(text).matches()) {
            throw node.error(
                    "expected cyclic, star, elevator, random, longest-queue, oldest-first, or the queues' numbers such as [1, 2, 1, 3], but found "
                            + Spelling.quote(text));
        }
        return text;
    }
}
