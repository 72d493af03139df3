package org.pollinglab.testbed.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Documents;
import org.pollinglab.io.text.Node;
import org.pollinglab.support.Lazy;
import org.pollinglab.support.Resources;

/** The plan of the paper's study, which is testbed/paper.yaml. */
final class PapersPlan {
    private static final Node ROOT =
            Documents.parse("paper.yaml", Resources.text("testbed/paper.yaml"), false, Decimal.POINT);
    private static final List<Grid> GRIDS =
            PlanReader.items(ROOT, "grids").stream().map(Grid::new).toList();
    static final Lazy<Plan> PLAN = new Lazy<>(() -> Plan.stored(ROOT, Path.of("paper.yaml")));

    private PapersPlan() {}

    /** Building the paper's systems takes a second, so that is done only for a plan that may spell them otherwise. */
    static boolean matches(Plan plan) {
        if (plan.resolved()
                .equals(Map.of("grids", GRIDS.stream().map(Grid::resolved).toList()))) {
            return true;
        }
        return plan.cases().size() == GRIDS.stream().mapToLong(Grid::size).sum() && plan.hasSameCases(PLAN.get());
    }
}
