package org.pollinglab.testbed.storage;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pollinglab.io.text.Table;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.plan.Case;

/** Finds the wait that a row's {@code case} and {@code queue} cells are about. */
public final class CaseIndex {
    /** A case by its number, and a queue by its position from 0. */
    public record Place(int number, int queue) {}

    private final Map<Integer, Case> cases;

    public CaseIndex(List<Case> cases) {
        this.cases = cases.stream().collect(toMap(Case::number, each -> each));
    }

    public Optional<Place> of(Table.Row row) {
        int number = whole(row, "case");
        int queue = whole(row, "queue") - 1;
        return Optional.ofNullable(cases.get(number))
                .filter(found -> queue >= 0 && queue < found.system().size())
                .map(found -> new Place(number, queue));
    }

    public Case get(Place place) {
        return requireNonNull(cases.get(place.number()));
    }

    private static int whole(Table.Row row, String column) {
        double value = row.number(column);
        if (value != Math.rint(value)) {
            throw row.error(column, "expected a whole number, but found " + Spelling.quote(row.text(column)));
        }
        return (int) value;
    }
}
