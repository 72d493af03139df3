package org.pollinglab.io;

import java.util.List;
import java.util.regex.Pattern;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Unit;
import org.pollinglab.support.Spelling;

/**
 * What a table's demand and service count. The load is their product, so both must count the same thing, except that demand may count
 * orders whose size a column {@code batch} gives.
 */
final class CountedThings {
    private static final Pattern BATCH = Pattern.compile("order|batch|lot|platoon|group");
    private static final Pattern MULTIPLE =
            Pattern.compile(".*\\d.*|(k|m|mio)( ?(pc|unit|piece))?|.*(thousand|hundred|million|dozen).*");

    private final Table table;
    private final String demand;
    private final String demanded;

    CountedThings(Table table, TableUnits units, boolean hasBatches) {
        this.table = table;
        this.demand = table.has("arrival_rate") ? "arrival_rate" : "arrival_mean";
        this.demanded = countedIn(units, demand);
        String service = table.has("service_mean") ? "service_mean" : "service_rate";
        String served = countedIn(units, service);
        if (hasBatches && isBatch(served) && !table.has("service_batch")) {
            throw table.error(
                    describe(service, served)
                            + ", but with a column batch the service is that of one piece; give it per piece, or leave the batch out");
        }
        boolean isMultiple =
                MULTIPLE.matcher(demanded).matches() || MULTIPLE.matcher(served).matches();
        boolean isLinked = (hasBatches && isBatch(demanded)) || (table.has("service_batch") && isBatch(served));
        boolean isOpen = demanded.isEmpty() || served.isEmpty() || isLinked;
        if (!demanded.equals(served) && (isMultiple || !isOpen)) {
            throw table.error("the units do not cancel: " + describe(demand, demanded) + ", and "
                    + describe(service, served) + "; convert one, or use the same word if they are the same");
        }
        for (String move : List.of("switchover_mean", "setup_mean")) {
            String per = countedIn(units, move);
            if (!per.isEmpty()
                    && !isBatch(per)
                    && (per.equals("pc")
                            || per.equals(demanded)
                            || MULTIPLE.matcher(per).matches())) {
                throw table.error(describe(move, per)
                        + ", but a changeover is spent once for each visit; give the time of one changeover");
            }
        }
    }

    /** Whether the demand counts single customers, although they come in batches. A heading that leaves that open is refused. */
    boolean countsPieces() {
        if (!demanded.isEmpty()) {
            return !isBatch(demanded);
        }
        String heading = table.heading(demand);
        if (demand.equals("arrival_mean")
                || ModelColumns.KNOWN.isOwnName(heading)
                || heading.matches("(?i).*(order|batch).*")) {
            return false;
        }
        throw table.error(
                "beside a batch, " + Spelling.quote(heading)
                        + " may count pieces or whole batches; head it as in 'Demand (pcs/h)' for pieces, or 'Order rate' for batches");
    }

    private static String countedIn(TableUnits units, String column) {
        return units.unitsOf(column)
                .map(Unit::counted)
                .filter(thing -> !thing.isEmpty())
                .findFirst()
                .orElse("");
    }

    private static boolean isBatch(String thing) {
        return BATCH.matcher(thing).matches();
    }

    private String describe(String column, String thing) {
        return Spelling.quote(table.heading(column))
                + (thing.isEmpty() ? " does not say what it counts" : " counts " + Spelling.quote(thing));
    }
}
