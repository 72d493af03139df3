package org.pollinglab.applications.report;

import static org.pollinglab.applications.report.AnswerRow.ALL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.applications.occupancy.Occupancy;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Units;
import org.pollinglab.planning.Waits;
import org.pollinglab.render.Findings;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Tabular;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.support.Digits;

/**
 * What several methods say of one model. It gives the leading sentences itself, its tables for people by {@link AnalysisTables}, and its
 * rows for programs by {@link AnalysisColumns}.
 *
 * @param spread the measures beside the mean that were asked for
 * @param explains whether the fitted distributions and the closed form's constants are shown
 */
public record Analysis(
        String model,
        List<Waits> answers,
        List<Measure> spread,
        boolean explains,
        Optional<Occupancy> occupancy,
        boolean bySlot)
        implements Findings {
    /** With so many queues, the worst is hard to find in the table. */
    private static final int MANY_QUEUES = 5;

    public static Listing<?> listing(List<Analysis> analyses) {
        return AnalysisColumns.of(analyses)
                .over(analyses.stream()
                        .flatMap(analysis ->
                                Stream.concat(analysis.rows(analysis.answers).stream(), analysis.slotRows()))
                        .toList())
                .withUnit(row -> row.system().units());
    }

    /** The waits by slot, if they were asked for and simulated. */
    public Optional<SlotWaits> slots() {
        if (!bySlot) {
            return Optional.empty();
        }
        return occupancy.map(seen -> new SlotWaits(system(), seen));
    }

    public Optional<SimulationResult> simulated() {
        return answers.stream().flatMap(answer -> answer.simulation().stream()).findFirst();
    }

    public PollingSystem system() {
        return answers.get(0).system();
    }

    /** The exact answer, or else the numerical one, or else the simulated one. */
    public Optional<Waits> truth() {
        return Stream.of(
                        answers.stream().filter(Waits::isExact),
                        answers.stream().filter(Waits::isNumerical),
                        simulations().stream())
                .flatMap(Function.identity())
                .findFirst();
    }

    @Override
    public List<String> lead() {
        List<String> lead = new ArrayList<>();
        if (questions().hasFillRate()) {
            lead.add(StockTables.inWords(occupancy.orElseThrow()));
        }
        if (questions().hasDeadline() && occupancy.orElseThrow().isLongEnough()) {
            lead.add(Tabular.percent(occupancy.orElseThrow().late()) + " of those served take longer than " + deadline()
                    + ", from arrival to the end of service.");
        }
        worst(AnswerRow::degreeOfSaturation)
                .ifPresent(row -> lead.add("The worst degree of saturation is "
                        + Digits.fixed(row.degreeOfSaturation().value(), 3) + ", at " + system().queue(row.queue())
                        + "."));
        return lead.isEmpty() && system().size() >= MANY_QUEUES ? worstQueue() : lead;
    }

    @Override
    public List<String> answer() {
        return lead().isEmpty() ? worstQueue() : lead();
    }

    Occupancy.Questions questions() {
        return occupancy.map(Occupancy::questions).orElse(Occupancy.Questions.NONE);
    }

    @Override
    public List<Tabular> tables() {
        return new AnalysisTables(this).all();
    }

    private List<String> worstQueue() {
        return worst(AnswerRow::meanWait).stream()
                .map(row -> "The longest mean wait is at " + system().queue(row.queue()) + ": "
                        + Tabular.time(row.meanWait(), system().units()) + ", by "
                        + row.answer().method() + ".")
                .toList();
    }

    Optional<AnswerRow> worst(Function<AnswerRow, Estimate> figure) {
        return rows(List.of(truth().orElse(answers.get(0)))).stream()
                .filter(row -> !Double.isNaN(figure.apply(row).value()))
                .max(Comparator.comparingDouble(row -> figure.apply(row).value()));
    }

    String deadline() {
        Units.Scale scale = system().units().scaleFor(questions().deadline());
        return scale.units().withTime(Digits.brief(questions().deadline() / scale.length()));
    }

    List<AnswerRow> withOverall(List<Waits> some) {
        return Stream.concat(rows(some).stream(), some.stream().map(answer -> new AnswerRow(this, answer, ALL, ALL)))
                .toList();
    }

    List<Waits> simulations() {
        return answers.stream()
                .filter(answer -> answer.simulation().isPresent())
                .toList();
    }

    List<AnswerRow> rows(List<Waits> some) {
        return IntStream.range(0, system().size())
                .boxed()
                .flatMap(queue -> some.stream().map(answer -> new AnswerRow(this, answer, queue, ALL)))
                .toList();
    }

    private Stream<AnswerRow> slotRows() {
        return slots().stream()
                .flatMap(slots -> rows(simulations()).stream()
                        .flatMap(row -> IntStream.range(0, slots.slots())
                                .mapToObj(slot -> new AnswerRow(this, row.answer(), row.queue(), slot))));
    }
}
