package org.pollinglab.cli;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.pollinglab.BadInputException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.cli.console.Output;
import org.pollinglab.cli.options.ModelOptions;
import org.pollinglab.model.Measure;
import org.pollinglab.model.UnstableException;
import org.pollinglab.planning.Method;
import org.pollinglab.planning.Waits;
import org.pollinglab.simulation.Simulation;

/**
 * The answers of several methods about one model, for {@code analyze}. The formulas answer first, since they are quick and decide whether
 * a simulation is needed. A method that declines the model is then an error, a warning or a mere detail, by what the user asked for.
 */
final class MethodAnswers {
    /**
     * What the user asked for.
     *
     * @param named the words of {@code --method}
     * @param spread the measures beside the mean
     * @param wantsSimulation whether some option needs a simulation, whatever the formulas say
     * @param dependsOnSimulation whether the question itself, such as a stock, has no answer without one
     */
    record Request(List<String> named, List<Measure> spread, boolean wantsSimulation, boolean dependsOnSimulation) {
        boolean isDefault() {
            return named.isEmpty();
        }

        boolean insistsOnEachMethod() {
            return !isDefault() && !named.contains("all");
        }
    }

    private final Path file;
    private final Simulation settings;
    private final Request request;
    private final List<Waits> answers = new ArrayList<>();

    /** The methods that declined, by their reason. */
    private final Map<String, List<Method>> refusals = new LinkedHashMap<>();

    /** The settings hold the model that was read from the file. */
    MethodAnswers(Path file, Simulation settings, Request request) {
        this.file = file;
        this.settings = settings;
        this.request = request;
    }

    /** The answers so far. Once all have answered, they are in the order of the methods. */
    List<Waits> answers() {
        return List.copyOf(answers);
    }

    /** Asks the methods, and a simulation too if none is among them and the request needs one. */
    void ask(List<Method> picked) {
        List<Method> methods = new ArrayList<>(picked);
        methods.stream().filter(method -> !method.isSimulated()).forEach(this::askOne);
        if (!simulates(methods) && (request.wantsSimulation() || lacksSpread())) {
            methods.add(Method.of(settings));
        }
        methods.stream().filter(Method::isSimulated).forEach(this::askOne);
        List<String> order = methods.stream().map(Method::name).toList();
        answers.sort(comparingInt(answer -> order.indexOf(answer.method())));
    }

    /** Tells the user which methods declined, which measures are missing, and what the answers warn of. */
    void report(Output output) {
        reportRefusals(output);
        answers.forEach(answer -> reportMissingMeasure(answer, output));
        answers.forEach(answer -> reportWarnings(answer, output));
    }

    private void askOne(Method method) {
        try {
            answers.add(method.measuring(request.spread()).waits(settings.system()));
        } catch (UnstableException unstable) {
            declined(method, unstable.getMessage() + ModelOptions.IF_UNSTABLE);
        } catch (NotApplicableException | CancellationException refused) {
            declined(method, String.valueOf(refused.getMessage()));
        } catch (BadInputException faultOfModel) {
            throw faultOfModel.at(file.toString());
        }
    }

    private void declined(Method method, String reason) {
        refusals.computeIfAbsent(reason, first -> new ArrayList<>()).add(method);
    }

    /** Percentiles are simulated unless the exact method, or one that was asked for by name, has them all. */
    private boolean lacksSpread() {
        return !request.spread().isEmpty()
                && answers.stream()
                        .filter(answer -> answer.isExact() || !request.isDefault())
                        .noneMatch(answer -> request.spread().stream().allMatch(answer::has));
    }

    private void reportRefusals(Output output) {
        // Where the default methods give no answer at all, the simulation's reason is the one that matters.
        boolean onlySimulation = answers.isEmpty()
                && request.isDefault()
                && refusals.values().stream().anyMatch(MethodAnswers::simulates);
        refusals.forEach((reason, refusing) -> {
            if (simulates(refusing) || !onlySimulation) {
                reportRefusal(reason, refusing, output);
            }
        });
    }

    private void reportRefusal(String reason, List<Method> refusing, Output output) {
        String message = file + ": no answer from "
                + refusing.stream().map(Method::name).collect(joining(" or ")) + ": " + reason;
        boolean isUnanswered = request.dependsOnSimulation()
                && answers.stream().allMatch(answer -> answer.simulation().isEmpty());
        if (answers.isEmpty() || request.insistsOnEachMethod() || (isUnanswered && simulates(refusing))) {
            output.fail(message);
        } else if (simulates(refusing)) {
            output.warn(message);
        } else {
            output.detail(message);
        }
    }

    /** A method that nobody named, and that has none of the further measures, was not expected to have them. */
    private void reportMissingMeasure(Waits answer, Output output) {
        boolean isExpected = request.named().contains(answer.method())
                || request.spread().stream().anyMatch(answer::has);
        Optional<Measure> missing = request.spread().stream()
                .filter(measure -> !answer.has(measure))
                .findFirst();
        if (!isExpected || missing.isEmpty()) {
            return;
        }
        String message = file + ": no " + missing.get().inWords() + " from " + answer.method() + ": "
                + answer.refusal(missing.get());
        Consumer<String> tell =
                request.isDefault() ? output.notes().detail() : output.notes().note();
        tell.accept(message);
    }

    /** Beside a true wait, a formula's error is there to see, so its warnings are details. */
    private void reportWarnings(Waits answer, Output output) {
        boolean isChecked = !answer.isTruth() && answers.stream().anyMatch(Waits::isTruth);
        Consumer<String> tell =
                isChecked ? output.notes().detail() : output.notes().warning();
        answer.warnings().forEach(warning -> tell.accept(file + ": " + warning));
    }

    private static boolean simulates(List<Method> methods) {
        return methods.stream().anyMatch(Method::isSimulated);
    }
}
