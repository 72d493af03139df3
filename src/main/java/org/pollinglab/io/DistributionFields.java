package org.pollinglab.io;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.distribution.Breakdowns;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.text.Columns;
import org.pollinglab.io.text.Documents;
import org.pollinglab.io.text.Node;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Queue;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/** A distribution as the keys of a model file, in both directions. */
final class DistributionFields {
    private static final List<String> FAMILIES = List.of(
            "deterministic",
            "exponential",
            "erlang",
            "mixed-erlang",
            "hyperexponential",
            "gamma",
            "lognormal",
            "weibull",
            "uniform",
            "pareto",
            "resample",
            "trace",
            "phase-type",
            "map");
    private static final int MOST_DATA_MEGABYTES = 100;

    /** A value, its copy in the distribution, and one more while they are read or sorted. */
    private static final int BYTES_PER_VALUE = 24;

    private final Path model;
    private final Decimal decimal;

    /** Data files are looked for beside {@code model}. */
    DistributionFields(Path model, Decimal decimal) {
        this.model = model;
        this.decimal = decimal;
    }

    /** A duration, for which a bare number is the mean of an exponential. */
    Distribution duration(Node node) {
        if (node.isScalar()) {
            double mean = node.number();
            return node.check(() -> Distribution.exponential(mean));
        }
        return read(node, List.of());
    }

    /** A time that may have breakdowns. The {@code others} are its keys beside those of a distribution. */
    Distribution service(Node node, List<String> others) {
        Distribution work = read(node, others);
        return node.find("breakdowns")
                .map(failures -> {
                    double every = failures.allowing(List.of("every", "repair"))
                            .get("every")
                            .number();
                    Distribution repair = duration(failures.get("repair"));
                    return failures.check(() -> work.withBreakdowns(every, repair));
                })
                .orElse(work);
    }

    /** The {@code others} are keys that the caller reads. */
    Distribution read(Node node, List<String> others) {
        if (node.isScalar()) {
            throw node.error("expected {rate: ...} or {mean: ...}, because a bare number could be either");
        }
        String family = node.find("distribution")
                .map(name -> name.parse(DistributionFields::family))
                .orElse("");
        List<String> keys = new ArrayList<>(List.of("distribution", "mean", "rate"));
        keys.addAll(
                switch (family) {
                    case "deterministic", "exponential" -> List.<String>of();
                    case "erlang" -> List.of("scv", "phases");
                    case "gamma", "weibull", "pareto" -> List.of("scv", "shape");
                    case "uniform" -> List.of("scv", "min", "max");
                    case "resample", "trace" -> List.of("values", "file", "column");
                    case "phase-type" -> List.of("initial", "generator");
                    case "map" -> List.of("d0", "d1");
                    default -> List.of("scv");
                });
        keys.addAll(others);
        node.allowing(keys);
        return switch (family) {
            case "" -> build(node, node.find("scv").map(Node::number).orElse(1.0), Distribution::fit);
            case "deterministic" -> build(node, 0, Distribution::fit);
            case "exponential" -> build(node, 1, Distribution::fit);
            case "mixed-erlang" -> build(node, node.get("scv").number(), DistributionFields::mixedErlang);
            case "hyperexponential" -> build(node, node.get("scv").number(), Distribution::hyperexponential);
            case "lognormal" -> build(node, node.get("scv").number(), Distribution::lognormal);
            case "erlang" -> either(node, "phases", DistributionFields::erlang, (mean, scv) -> erlang(mean, 1 / scv));
            case "gamma" ->
                either(node, "shape", Distribution::gamma, (mean, scv) -> Distribution.gamma(mean, 1 / scv));
            case "weibull" -> either(node, "shape", Distribution::weibull, Distribution::weibullWithScv);
            case "pareto" -> either(node, "shape", Distribution::pareto, Distribution::paretoWithScv);
            case "uniform" -> uniform(node.without(others));
            case "phase-type" -> {
                double[] initial = numbers(node.get("initial"));
                double[][] generator = matrix(node.get("generator"));
                yield rescaled(node, () -> Distribution.phaseType(initial, generator));
            }
            case "map" -> {
                double[][] hidden = matrix(node.get("d0"));
                double[][] arriving = matrix(node.get("d1"));
                yield rescaled(node, () -> Distribution.map(hidden, arriving));
            }
            default -> recorded(node, family.equals("trace") ? Distribution::trace : Distribution::resample);
        };
    }

    /** The keys that read back as this distribution, with a rate for arrivals if that is as short as the mean. */
    static Map<String, Object> write(Distribution time, boolean arrivals) {
        if (time.breakdowns().isPresent()) {
            Breakdowns failures = time.breakdowns().get();
            Map<String, Object> fields = write(time.withoutBreakdowns(), false);
            fields.put(
                    "breakdowns", Writing.fields("every", failures.every(), "repair", write(failures.repair(), false)));
            return fields;
        }
        if (time.recordedValues() > Documents.MOST_VALUES) {
            throw new BadInputException("the model has " + Digits.count(time.recordedValues())
                    + " recorded values, and one that is written out holds at most "
                    + Digits.count(Documents.MOST_VALUES));
        }
        double rate = Digits.rounded(1 / time.mean(), 12);
        boolean fitted = time.isUnnamedFit();
        Map<String, Object> fields = fitted ? Writing.fields() : Writing.fields("distribution", time.family());
        fields.putAll(arrivals && 1 / rate == time.mean() ? Map.of("rate", rate) : Map.of("mean", time.mean()));
        fields.putAll(fitted ? Map.of("scv", time.scv()) : time.parameters());
        return fields;
    }

    static double meanOfRate(double rate) {
        if (!(rate > 0)) {
            throw new BadInputException("rate must be above 0, but is " + Digits.full(rate));
        }
        return 1 / rate;
    }

    private interface Family {
        Distribution of(double mean, double parameter);
    }

    private static Distribution build(Node node, double parameter, Family family) {
        double mean = mean(node).orElseThrow(() -> node.error("mean or rate is missing"));
        return node.check(() -> family.of(mean, parameter));
    }

    private static Distribution either(Node node, String key, Family byKey, Family byScv) {
        boolean hasKey = exactlyOne(node, key, "scv");
        return build(node, node.get(hasKey ? key : "scv").number(), hasKey ? byKey : byScv);
    }

    private static Distribution uniform(Node node) {
        if (!exactlyOne(node, "max", "scv")) {
            return build(
                    node.allowing(List.of("distribution", "mean", "rate", "scv")),
                    node.get("scv").number(),
                    Distribution::uniformWithScv);
        }
        double min =
                node.allowing(List.of("distribution", "min", "max")).get("min").number();
        double max = node.get("max").number();
        return node.check(() -> Distribution.uniform(min, max));
    }

    private Distribution recorded(Node node, Function<double[], Distribution> family) {
        double[] values = exactlyOne(node, "values", "file") ? numbers(node.get("values")) : column(node);
        return rescaled(node, () -> family.apply(values));
    }

    /** A distribution that has a mean of its own, unless the file gives another. */
    private static Distribution rescaled(Node node, Supplier<Distribution> own) {
        Optional<Double> mean = mean(node);
        return node.check(() -> mean.map(given -> own.get().withMean(given)).orElseGet(own));
    }

    private static double[] numbers(Node list) {
        return list.items().stream().mapToDouble(Node::number).toArray();
    }

    private static double[][] matrix(Node rows) {
        return rows.items().stream().map(DistributionFields::numbers).toArray(double[][]::new);
    }

    private double[] column(Node node) {
        String column = node.get("column").text();
        return node.get("file").parse(name -> {
            Table table = Table.open(
                    beside(name), MOST_DATA_MEGABYTES, Columns.of(List.of(column), Map.of()), decimal, note -> {});
            table.requireMemory(BYTES_PER_VALUE, row -> true);
            DoubleStream.Builder values = DoubleStream.builder();
            table.forEach(row -> values.add(row.number(column)));
            return values.build().toArray();
        });
    }

    /** The matrix in the file that this node names. */
    ChangeoverTable changeovers(Node file, List<Queue> queues) {
        List<String> names = queues.stream().map(Queue::name).toList();
        return file.parse(name -> ChangeoverTable.in(beside(name), names, decimal, any -> true)
                .orElseThrow(() -> new BadInputException(
                        Spelling.quote(name) + " has neither a square with the names " + Spelling.list(names)
                                + " on both sides, nor rows of them under the headings from, to and time")));
    }

    private Path beside(String name) {
        try {
            return model.resolveSibling(name);
        } catch (InvalidPathException invalid) {
            throw new BadInputException(Spelling.quote(name) + " is not a file name");
        }
    }

    private static Optional<Double> mean(Node node) {
        if (node.find("rate").isEmpty()) {
            return node.find("mean").map(Node::number);
        }
        exactlyOne(node, "rate", "mean");
        double rate = node.get("rate").number();
        return Optional.of(node.check(() -> meanOfRate(rate)));
    }

    /** Whether it is the first of two keys that is given. */
    private static boolean exactlyOne(Node node, String first, String second) {
        boolean hasFirst = node.find(first).isPresent();
        if (hasFirst == node.find(second).isPresent()) {
            throw node.error(
                    hasFirst
                            ? "give " + first + " or " + second + ", not both"
                            : first + " or " + second + " is missing");
        }
        return hasFirst;
    }

    private static Distribution erlang(double mean, double phases) {
        if (!(Math.abs(phases - Math.rint(phases)) < 1e-3 && phases > 0.5)) {
            throw new BadInputException(
                    "phases, which is 1 / scv, must be a whole number from 1, but is " + Digits.brief(phases));
        }
        return Distribution.fit(mean, 1 / Math.rint(phases));
    }

    private static Distribution mixedErlang(double mean, double scv) {
        if (scv > 1) {
            throw new BadInputException("scv must be at most 1, but is " + Digits.full(scv));
        }
        return Distribution.fit(mean, scv);
    }

    private static String family(String name) {
        String family = name.toLowerCase(Locale.ROOT);
        if (!FAMILIES.contains(family)) {
            throw Spelling.unknown("distribution", name, FAMILIES);
        }
        return family;
    }
}
