package org.pollinglab.io;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pollinglab.io.text.Numbers;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Unit;
import org.pollinglab.support.Spelling;

/**
 * Tells the columns that only describe a queue, such as a price or a part number, from those that could change its wait. The latter are
 * columns of figures that hold times, rates or percentages, or that are headed by a word of production or traffic. In a table without
 * changeovers, any unexplained figures could be those.
 */
final class OtherColumns {
    private static final Pattern MONEY = words(
            "prices?|costs?|margin|revenue|profit|turnover|wages?|vat|tax|discount|eur|euros?|usd|gbp|chf|preis|kosten|prijs|prix");
    private static final Pattern CURRENCY = Pattern.compile("\\p{Sc}");
    private static final Pattern LABEL = Pattern.compile("(?iu)(.*[\\W_])?(no|nr|num|number|code|id|ref)\\.?|.*#");
    private static final Pattern DESCRIPTION = words(
            "colou?r|ral|description|notes?|remarks?|comments?|sku|ean|gtin|upc|item|part|article|product|customer|supplier|family|group|stage|category|class|type|line|order|route|year|revision|rev|version|value|weight|mass|length|width|height|depth|diameter|thickness|size|stock|inventory|kg|g|mm|cm|m|ml|l");
    private static final Pattern TIME = words(
            "times?|duration|(?<=\\S[ _(\\[])mins?|minutes?|secs?|seconds?|hrs?|hours?|days|(?<=[ _])[hs]$|change\\w*|set[ -]?ups?|switch\\w*|clean\\w*|wash\\w*|purge|warm[ -]?up|mtbf|mttf|mttr|downtime|repairs?|takt|amber|all[ -]red|\\w*zeit|dauer|\\w*tijd");
    private static final Pattern RATE =
            words("rates?|speed|throughput|capacity|demand|flow|per|\\w+ ?/ ?(h|min|s|day|shift|week|month|year)");
    private static final Pattern SHARE = words(
            "percent\\w*|pct|oee|availability|efficiency|utili[sz]ation|uptime|yield|scrap|rework|rejects?|defects?|phf");
    private static final Pattern OF_MODEL = words(
            "arrivals?|service|batch\\w*|(lot|order|pack|run) (size|qty|quantity)|moq|dev|deviation|stdev|std|sd|cv|scv|variance|breakdowns?|failures?|machines|operators|lanes|cavities|backlog");

    private OtherColumns() {}

    /** Refuses the columns that could change the answer, unless the user has said that they are no part of the model. */
    static void requireHarmless(Table table, List<Table.Row> rows, boolean hasChangeovers, TableChoices choices) {
        Map<String, String> doubts = new LinkedHashMap<>();
        for (String heading : table.otherColumns()) {
            if (!choices.ignoresColumn(heading)) {
                content(heading, rows, hasChangeovers)
                        .ifPresent(content -> doubts.put(Spelling.quote(heading.strip()), content));
            }
        }
        if (doubts.isEmpty()) {
            return;
        }
        String first = doubts.keySet().iterator().next();
        boolean mayBeSetup = !hasChangeovers
                && Set.of("times", "figures").contains(doubts.get(first))
                && !first.matches("(?i).*(cycle|run|takt).*");
        String key = mayBeSetup ? "setup_mean" : "KEY";
        throw table.error("the column "
                + doubts.entrySet().stream()
                        .map(doubt -> doubt.getKey() + " holds " + doubt.getValue())
                        .collect(Collectors.joining(", and "))
                + ", which could change the answer, but " + (doubts.size() == 1 ? "its role is" : "their roles are")
                + " unknown; give a role, as in {column=" + key + "=" + first + "}, or "
                + doubts.keySet().stream()
                        .map(heading -> "{ignore=" + heading + "}")
                        .collect(Collectors.joining(" ")) + " for what is no part of the model");
    }

    /** Whether a heading speaks of times, and not of what they cost. */
    static boolean isAboutTimes(String heading) {
        return !isMoneyOrLabel(heading)
                && unitOf(heading)
                        .map(unit -> !unit.isRate())
                        .orElseGet(() -> TIME.matcher(heading).find());
    }

    /** What a column holds, if that could matter. */
    private static Optional<String> content(String heading, List<Table.Row> rows, boolean hasChangeovers) {
        List<Table.Row> filled = rows.stream()
                .filter(row -> row.text(heading).matches(".*[\\p{L}\\d].*"))
                .toList();
        List<Table.Row> figures =
                filled.stream().filter(row -> isQuantity(row, heading)).toList();
        if (figures.isEmpty() || isMoneyOrLabel(heading)) {
            return Optional.empty();
        }
        // One description among many may happen to read as a time.
        List<Table.Row> telling = 2 * figures.size() >= filled.size() ? figures : List.of();
        List<Unit> units = Stream.concat(
                        unitOf(heading).stream(),
                        telling.stream().flatMap(row -> TimeCells.unit(row.text(heading)).stream()))
                .toList();
        if (!units.isEmpty()) {
            return Optional.of(units.get(0).isRate() ? "rates" : "times");
        }
        if (heading.contains("%")
                || SHARE.matcher(heading).find()
                || telling.stream().anyMatch(row -> row.showsPercent(heading))) {
            return Optional.of("percentages");
        }
        if (TIME.matcher(heading).find()
                || telling.stream().anyMatch(row -> row.text(heading).contains(":"))) {
            return Optional.of("times");
        }
        if (RATE.matcher(heading).find() && !DESCRIPTION.matcher(heading).lookingAt()) {
            return Optional.of("rates");
        }
        boolean mayBeChangeovers = !hasChangeovers
                && !telling.isEmpty()
                && !DESCRIPTION.matcher(heading).find();
        return OF_MODEL.matcher(heading).find() || mayBeChangeovers ? Optional.of("figures") : Optional.empty();
    }

    private static boolean isQuantity(Table.Row row, String heading) {
        String text = row.text(heading);
        return Numbers.isNumber(Unit.figure(text))
                || row.showsPercent(heading)
                || text.matches("\\d+(:\\d\\d){1,2}(\\.\\d+)?|\\d+ ?[-–] ?\\d{1,3}( ?min)?")
                || row.isUncalculated(heading);
    }

    private static boolean isMoneyOrLabel(String heading) {
        return MONEY.matcher(heading).find()
                || CURRENCY.matcher(heading).find()
                || LABEL.matcher(heading).matches();
    }

    private static Optional<Unit> unitOf(String heading) {
        return Unit.spelt(heading.replaceFirst("^.*[(\\[]([^()\\[\\]]*)[)\\]]\\s*$", "$1"))
                .filter(unit -> Unit.isIn(heading));
    }

    private static Pattern words(String words) {
        return Pattern.compile("(?iu)(?<!\\p{L})(" + words + ")(?!\\p{L})");
    }
}
