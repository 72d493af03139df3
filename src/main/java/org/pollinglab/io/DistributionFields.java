package org.pollinglab.io;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.distribution.Breakdowns;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.text.Documents;
import org.pollinglab.io.text.Node;
import org.pollinglab.io.text.ValuesFile;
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
    private static final String CORRELATION = "correlation";
    private static final int MOST_DATA_MEGABYTES = 100;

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
        return time(node, List.of());
    }

    /** A time that may have breakdowns. The {@code others} are its keys beside those of a distribution. */
    Distribution service(Node node, List<String> others) {
        Distribution work = time(node, others);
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

    /** The time between arrivals, which may be correlated. The {@code others} are keys that the caller reads. */
    Distribution read(Node node, List<String> others) {
        Distribution time = time(
                node, Stream.concat(Stream.of(CORRELATION), others.stream()).toList());
        if (time.phaseType().isPresent() && time.atoms().findAny().isPresent()) {
            throw node.error("the phases' probabilities in initial add up to "
                    + Digits.brief(time.phaseType().get().initial().getL1Norm())
                    + ", but for arrivals they must add up to 1; for customers who come together, give a batch");
        }
        if (node.find(CORRELATION).isEmpty()) {
            return time;
        }
        double correlation = node.get(CORRELATION).number();
        return node.check(() -> time.withCorrelation(correlation));
    }

    private Distribution time(Node node, List<String> others) {
        if (node.isScalar()) {
            throw node.error("expected {rate: ...} or {mean: ...}, because a bare number could be either");
        }
        if (node.find(CORRELATION).isPresent() && !others.contains(CORRELATION)) {
            throw node.error("only an arrival can have a correlation");
        }
        String family = node.find("distribution")
                .map(name -> name.parse(DistributionFields::family))
                .orElse("");
        node.allowing(Stream.of(List.of("distribution", "mean", "rate"), keysOf(family), others)
                .flatMap(List::stream)
                .toList());
        return ofFamily(family, node.without(others));
    }

    private static List<String> keysOf(String family) {
        return switch (family) {
            case "" -> List.of("scv", "skewness", "moments");
            case "deterministic", "exponential" -> List.of();
            case "erlang" -> List.of("scv", "phases", "phase_rate");
            case "hyperexponential" -> List.of("scv", "skewness", "moments", "rates", "probabilities");
            case "gamma", "weibull", "pareto" -> List.of("scv", "shape");
            case "uniform" -> List.of("scv", "min", "max");
            case "resample", "trace" -> List.of("values", "file", "column");
            case "phase-type" -> List.of("initial", "generator", "alpha", "T");
            case "map" -> List.of("d0", "d1", "D0", "D1");
            default -> List.of("scv");
        };
    }

    private Distribution ofFamily(String family, Node node) {
        return switch (family) {
            case "" -> fitted(node);
            case "deterministic" -> build(node, 0, Distribution::fit);
            case "exponential" -> build(node, 1, Distribution::fit);
            case "mixed-erlang" -> build(node, node.get("scv").number(), DistributionFields::mixedErlang);
            case "hyperexponential" -> hyperexponential(node);
            case "lognormal" -> build(node, node.get("scv").number(), Distribution::lognormal);
            case "erlang" -> erlang(node);
            case "gamma" ->
                either(node, "shape", Distribution::gamma, (mean, scv) -> Distribution.gamma(mean, 1 / scv));
            case "weibull" -> either(node, "shape", Distribution::weibull, Distribution::weibullWithScv);
            case "pareto" -> either(node, "shape", Distribution::pareto, Distribution::paretoWithScv);
            case "uniform" -> uniform(node);
            case "phase-type" -> {
                double[] initial = vector(oneOf(node, "initial", "alpha"));
                double[][] generator = matrix(oneOf(node, "generator", "T"));
                yield rescaled(node, () -> Distribution.phaseType(initial, generator));
            }
            case "map" -> {
                double[][] hidden = matrix(oneOf(node, "d0", "D0"));
                double[][] arriving = matrix(oneOf(node, "d1", "D1"));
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
        Map<String, Object> fields =
                time.isUnnamedFit() ? Writing.fields() : Writing.fields("distribution", time.family());
        fields.putAll(arrivals && 1 / rate == time.mean() ? Map.of("rate", rate) : Map.of("mean", time.mean()));
        fields.putAll(time.parameters());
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

    /** A time by its two or three first moments. */
    private static Distribution fitted(Node node) {
        if (node.find("moments").isPresent()) {
            refuseBeside(node, "moments", "mean", "rate", "scv", "skewness");
            double[] moments = vector(node.get("moments"));
            return node.get("moments").check(() -> ofMoments(moments));
        }
        double scv = node.find("scv").map(Node::number).orElse(1.0);
        if (node.find("skewness").isEmpty()) {
            return build(node, scv, Distribution::fit);
        }
        return build(node, node.get("skewness").number(), (mean, skewness) -> Distribution.fit(mean, scv, skewness));
    }

    /** From the means of the powers. Their ratios are rounded, so that the moments of an exponential time give one. */
    private static Distribution ofMoments(double[] moments) {
        if (moments.length < 2 || moments.length > 3 || !(moments[0] > 0)) {
            throw new BadInputException(
                    "expected the means of the time, of its square and of its cube, the first of them above 0");
        }
        double mean = moments[0];
        double scv = Digits.rounded(Digits.rounded(moments[1] / (mean * mean), 15) - 1, 12);
        if (scv < 0) {
            throw new BadInputException("the second moment is the mean of the square, and must be at least "
                    + Digits.brief(mean * mean) + ", but is " + Digits.full(moments[1]));
        }
        double third = moments.length == 2 ? 1 : Digits.rounded(moments[2] / (mean * mean * mean), 15);
        if (moments.length == 2 || (scv == 0 && third == 1)) {
            return Distribution.fit(mean, scv);
        }
        if (scv == 0) {
            throw new BadInputException("the first two moments are those of a fixed time, so the third must be "
                    + Digits.brief(mean * mean * mean));
        }
        double skewness = Digits.rounded((third - 3 * scv - 1) / (scv * Math.sqrt(scv)), 12);
        if (third <= (1 + scv) * (1 + scv)) {
            throw new BadInputException("the third moment is the mean of the cube, and must be above "
                    + Digits.brief(moments[1] * moments[1] / mean) + ", which gives the least possible skewness of "
                    + Digits.brief((scv - 1) / Math.sqrt(scv)) + ", but is " + Digits.full(moments[2]));
        }
        return Distribution.fit(mean, scv, skewness);
    }

    private static Distribution hyperexponential(Node node) {
        if (node.find("rates").isPresent() || node.find("probabilities").isPresent()) {
            double[] rates = vector(node.get("rates"));
            double[] probabilities = vector(node.get("probabilities"));
            refuseBeside(node, "rates", "scv", "skewness", "moments");
            return rescaled(node, () -> Distribution.hyperexponential(rates, probabilities));
        }
        if (node.find("skewness").isEmpty() && node.find("moments").isEmpty()) {
            return build(node, node.get("scv").number(), Distribution::hyperexponential);
        }
        Distribution fit = fitted(node);
        if (!fit.family().equals("hyperexponential") && !fit.isExponential()) {
            throw node.error(
                    "no hyperexponential distribution has these moments; without the key distribution, they get another phase-type one");
        }
        return fit;
    }

    private static Distribution erlang(Node node) {
        double phases = exactlyOne(node, "phases", "scv")
                ? node.get("phases").number()
                : 1 / node.get("scv").number();
        if (node.find("phase_rate").isEmpty()) {
            return build(node, phases, DistributionFields::erlang);
        }
        refuseBeside(node, "phase_rate", "mean", "rate");
        double rate = node.get("phase_rate").number();
        if (!(rate > 0)) {
            throw node.error("phase_rate must be above 0, but is " + Digits.full(rate));
        }
        return node.check(() -> erlang(Math.rint(phases) / rate, phases));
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

    /** A list of numbers, which other tools print as a matrix of one row or one column. */
    private static double[] vector(Node list) {
        if (list.items().stream().noneMatch(Node::isList)) {
            return numbers(list);
        }
        double[][] rows = matrix(list);
        if (rows.length > 1 && Arrays.stream(rows).anyMatch(row -> row.length != 1)) {
            throw list.error("expected a list of numbers, but found a matrix");
        }
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }

    private static double[][] matrix(Node rows) {
        return rows.items().stream().map(DistributionFields::numbers).toArray(double[][]::new);
    }

    private double[] column(Node node) {
        Optional<String> column = node.find("column").map(Node::text);
        return node.get("file").parse(name -> ValuesFile.read(beside(name), MOST_DATA_MEGABYTES, column, decimal));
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

    /** The value of a key that has two spellings. */
    private static Node oneOf(Node node, String first, String second) {
        return node.get(exactlyOne(node, first, second) ? first : second);
    }

    private static void refuseBeside(Node node, String given, String... others) {
        for (String other : others) {
            if (node.find(other).isPresent()) {
                throw node.error("give " + given + " or " + other + ", not both");
            }
        }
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
