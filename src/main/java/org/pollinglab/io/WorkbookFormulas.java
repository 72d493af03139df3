package org.pollinglab.io;

import java.util.List;
import java.util.stream.Stream;
import org.pollinglab.io.text.Table;

/**
 * The closed form as a spreadsheet's formulas. A queue's whole computation stands in its own row, and refers to no other row
 * but through sums over whole columns. So rows can be inserted, copied, cleared and deleted.
 */
final class WorkbookFormulas {
    /** A column or a total. In a formula {x} is x in this row, {x*} its whole column, and {x^} its column down to here. */
    record Step(String name, String formula) {}

    /** The formula for a queue's arrival rate, whichever way its column gives that. */
    static final String RATE = "rate";

    /** How many of a row's input cells are filled, and the same for whole columns and for the rows below the table. */
    static final String INPUTS = "inputs";

    static final String BELOW = "below";

    /** 1 if a row's move comes before its visit, as a set-up does, and 0 if it comes after. */
    static final String SETS_UP = "sets up";

    /** The column with each arrival rate per unit of the model's time. */
    static final String CONVERTED_RATE = "step: rate";

    static final List<Step> PER_QUEUE = List.of(
            new Step("queue_load", "{rate}*{service_mean}"),
            new Step(
                    "mean_wait",
                    "IF({check}=\"ok\",({K0}+{step: K1}*{total load}+{step: K2}*{total load}^2)/(1-{total load}),{check})"),
            new Step("step: inputs", "COUNTA({inputs})"),
            new Step(CONVERTED_RATE, "{rate}+0"),
            new Step(
                    "step: sign",
                    "IF(LOWER(TRIM({discipline}))=\"gated\",1,IF(OR(LOWER(TRIM({discipline}))=\"exhaustive\",TRIM({discipline})=\"\"),-1,NA()))"),
            new Step("step: share", "{queue_load}/{total load}"),
            new Step("step: gap SCV", "IF(ISBLANK({arrival_scv}),1,{arrival_scv}+0)"),
            new Step("step: service SCV", "IF(ISBLANK({service_scv}),1,{service_scv}+0)"),
            new Step(
                    "step: density",
                    "IF({step: gap SCV}>1,2*{step: gap SCV}/({step: gap SCV}+1),IF({step: gap SCV}>0.5,"
                            + "1-(1-(2*{step: gap SCV}-SQRT(2-2*{step: gap SCV}))/(1+{step: gap SCV}))^2,0))"),
            new Step("step: residual", "{service_mean}*(1+{step: service SCV})/2"),
            new Step("step: switching", "{switchover_mean}+0"),
            new Step("step: variance", "IF(ISBLANK({switchover_scv}),1,{switchover_scv})*{step: switching}^2"),
            new Step("step: share so far", "SUM({step: share^})"),
            new Step(
                    "step: spread",
                    "IF({total switching}=0,0,({weighted variance}+SUM({step: variance^})-(1-{sets up})*{step: variance}"
                            + "-({step: share so far}-{step: share})*{total variance})/{total switching})"),
            new Step("step: work", "{step: share}*{service_mean}*({step: service SCV}+{step: gap SCV})"),
            new Step("step: factor", "1+{step: sign}*{step: share}"),
            new Step(
                    "step: omega",
                    "IF({sum of factors}=0,{work variance}/2,{step: factor}/2*({work variance}/{sum of factors}+{total switching}))"),
            new Step(
                    "step: K1",
                    "{step: share}*(({step: density}-1)*{step: residual}+{K0}-IF({step: sign}=1,0,{total switching}))+{mean residual}-{step: spread}"),
            new Step("step: K2", "{step: omega}-{K0}-{step: K1}"),
            new Step("step: filled", "IF(ISNUMBER({step: K2}),COUNTA({inputs}),0)"));

    /** The totals that a user reads. The check counts the cells that the formulas have taken in against those that are filled, less the eight headings. */
    static final List<Step> SHOWN = List.of(
            new Step(
                    "check",
                    "IF(COUNTA({below})>0,\"type above the grey line\",IF(SUM({step: inputs*})<COUNTA({inputs*})-8,\"copy formulas to new row\","
                            + "IF(ISERROR(SUM({step: K2*})),\"bad input\",IF(SUM({step: filled*})<COUNTA({inputs*})-8,\"copy formulas to new row\","
                            + "IF(OR(MIN({step: rate*},{queue_load*})<=0,MIN({step: gap SCV*},{step: service SCV*},{step: switching*},{step: variance*})<0),\"bad input\","
                            + "IF({total load}>=1-1E-12,\"unstable\",\"ok\"))))))"),
            new Step("total load", "SUM({queue_load*})"),
            new Step("cycle time", "IF({check}=\"ok\",{total switching}/(1-{total load}),{check})"),
            new Step(
                    "overall wait",
                    "IF({check}=\"ok\",SUMPRODUCT({step: rate*},{mean_wait*})/SUM({step: rate*}),{check})"));

    static final List<Step> TOTALS = List.of(
            new Step("total switching", "SUM({step: switching*})"),
            new Step("total variance", "SUM({step: variance*})"),
            new Step(
                    "weighted variance",
                    "SUMPRODUCT({step: share so far*},{step: variance*})-{sets up}*SUMPRODUCT({step: share*},{step: variance*})"),
            new Step("K0", "IF({total switching}=0,0,({total variance}/{total switching}+{total switching})/2)"),
            new Step("mean residual", "SUMPRODUCT({step: share*},{step: residual*})"),
            new Step("work variance", "SUM({step: work*})"),
            new Step("sum of factors", "SUMPRODUCT({step: share*},{step: factor*})"));

    private WorkbookFormulas() {}

    /** The columns that a workbook computes, which are no input. */
    static Stream<String> headings() {
        return PER_QUEUE.stream().map(Step::name);
    }

    static boolean isComputed(String column) {
        return headings().anyMatch(column::equals);
    }

    /** Whether a table is a workbook of the closed form, whose formulas say what its rows and blank cells mean. */
    static boolean areIn(Table table) {
        return table.has("queue_load");
    }
}
