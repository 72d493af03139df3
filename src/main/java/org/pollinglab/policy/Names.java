package org.pollinglab.policy;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Spelling;

/** What a model's rules may refer to: its queues in their order, and its parameters. */
public record Names(List<String> queues, Map<String, Double> parameters) {
    private static final Pattern PLAIN = Pattern.compile("[A-Za-z_][A-Za-z_0-9]{0,59}");

    public Names {
        for (var parameter : parameters.entrySet()) {
            String name = parameter.getKey();
            if (!PLAIN.matcher(name).matches() || FormulaTerms.isReserved(name)) {
                throw new BadInputException("a parameter cannot be named " + Spelling.quote(name)
                        + "; use letters, digits and _, and no word that formulas use");
            }
            if (!Double.isFinite(parameter.getValue())) {
                throw new BadInputException("the parameter " + name + " must be a finite number");
            }
        }
    }

    public int position(String queue) {
        if (!queues.contains(queue)) {
            throw Spelling.unknown("queue", queue, queues);
        }
        return queues.indexOf(queue);
    }

    public double parameter(String name) {
        Double value = parameters.get(name);
        if (value == null) {
            throw parameters.isEmpty()
                    ? new BadInputException("the model has no parameters, and so none named " + Spelling.quote(name))
                    : Spelling.unknown("parameter", name, parameters.keySet());
        }
        return value;
    }
}
