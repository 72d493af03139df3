package org.pollinglab.io;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pollinglab.io.text.Columns;
import org.pollinglab.io.text.Table;
import org.pollinglab.model.Field;
import org.pollinglab.model.Fields;

/** The columns of a model's table, and the words of production and traffic that mean them. */
final class ModelColumns {
    static final List<String> ROLES = List.of("arrival", "service", "switchover", "setup", "patience");
    static final List<String> SPREADS = List.of("_scv", "_sd", "_cv");

    /** A green time is both limits on a visit. */
    static final String GREEN = "green_time";

    static final List<String> RATES = List.of("arrival_rate", "service_rate");
    static final List<String> TIMES = Stream.of(
                    ROLES.stream().flatMap(role -> Stream.of(role + "_mean", role + "_sd")),
                    Stream.of(GREEN),
                    Fields.plain()
                            .filter(field -> field.kind() == Field.Kind.TIME)
                            .map(Field::key))
            .flatMap(names -> names)
            .toList();

    static final String PHASE = "phase";

    /** A row's place on the route. */
    static final String SEQUENCE = "sequence";

    static final Columns KNOWN = columns(false);

    /** For a table whose rows are phases, and have no other name. */
    static final Columns BY_PHASE = columns(true);

    /** The words of traffic engineers for times that they take as fixed. */
    private static final Pattern FIXED = Pattern.compile(
            "(?i)\\W*(mean|average)?[\\W_]*(sat(uration)?[\\W_]*flow|inter[\\W_]*green|lost[\\W_]*time).*");

    private ModelColumns() {}

    /** Whether the time in a column is fixed, unless another gives its spread. */
    static boolean isFixed(Table table, String column) {
        return table.has(column) && FIXED.matcher(table.heading(column)).matches();
    }

    private static Columns columns(boolean phaseIsName) {
        Map<String, String> aliases = aliases();
        Stream.of("group", "stage", "signal_group").forEach(word -> aliases.put(word, PHASE));
        if (phaseIsName) {
            aliases.values().removeIf(PHASE::equals);
            aliases.put(PHASE, "name");
        }
        return Columns.withUnits(
                Stream.of(
                                ModelTable.COLUMNS.stream(),
                                WorkbookFormulas.headings(),
                                RATES.stream(),
                                TIMES.stream(),
                                ROLES.stream().flatMap(role -> SPREADS.stream().map(spread -> role + spread)),
                                Fields.plain().map(Field::key),
                                Stream.of("batch", "empty_queues", "overrun", "order", "route", SEQUENCE),
                                phaseIsName ? Stream.<String>empty() : Stream.of(PHASE))
                        .flatMap(names -> names)
                        .distinct()
                        .toList(),
                aliases,
                "a model needs a row for each queue, under headings such as Product, Demand (pcs/h) and Run time (min) or Production rate (pcs/h); or Approach, Flow (veh/h) and Saturation flow (veh/h)");
    }

    private static Map<String, String> aliases() {
        Map<String, String> aliases = new HashMap<>();
        BiConsumer<String, String> mean =
                (column, words) -> Stream.of(words.split(" ", -1)).forEach(word -> aliases.put(word, column));
        mean.accept("name", "queue_name queue product product_name item sku part approach arm movement lane station");
        mean.accept(
                "arrival_rate",
                "demand demand_rate flow volume traffic_volume flow_rate traffic_flow arrival_flow order_rate");
        mean.accept("service_rate", "production_rate processing_rate saturation_flow saturation_flow_rate sat_flow");
        mean.accept("discipline", "policy service_discipline");
        mean.accept(GREEN, "green effective_green effective_green_time eff_green");
        Fields.plain().forEach(field -> field.headings().forEach(heading -> aliases.put(heading, field.key())));
        mean.accept("patience_mean", "patience mean_patience");
        Map.of(
                        "switchover", "switchover changeover switch switching walk walking lost_time intergreen",
                        "setup", "setup",
                        "service", "service run_time runtime processing_time process_time",
                        "arrival", "interarrival")
                .forEach((role, words) -> Stream.of(words.split(" ", -1))
                        .flatMap(word -> Stream.of(word, word + "_time", word + "_times", word + "_duration"))
                        .forEach(stem -> {
                            Stream.of(stem, stem + "_mean", "mean_" + stem, "average_" + stem)
                                    .forEach(heading -> aliases.put(heading, role + "_mean"));
                            spreads(stem, role, aliases);
                        }));
        spreads("arrival", "arrival", aliases);
        return aliases;
    }

    private static void spreads(String stem, String role, Map<String, String> aliases) {
        SPREADS.forEach(spread -> aliases.put(stem + spread, role + spread));
        Stream.of("_std", "_stdev", "_stddev", "_standard_deviation")
                .forEach(spread -> aliases.put(stem + spread, role + "_sd"));
    }
}
