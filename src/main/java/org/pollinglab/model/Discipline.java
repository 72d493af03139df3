package org.pollinglab.model;

import org.jspecify.annotations.Nullable;
import org.pollinglab.policy.BranchingRule;
import org.pollinglab.policy.Limited;
import org.pollinglab.policy.Names;
import org.pollinglab.policy.Unbound;
import org.pollinglab.policy.VisitRule;
import org.pollinglab.policy.VisitRules;
import org.pollinglab.policy.While;

/** The rule that ends the server's visit to a queue. */
public final class Discipline {
    /** Serve until the queue is empty. */
    public static final Discipline EXHAUSTIVE = parse("exhaustive");

    /** Serve exactly the customers who were present when the server arrived. */
    public static final Discipline GATED = parse("gated");

    /** Serve until one customer fewer is present than when the server arrived. */
    public static final Discipline DECREMENTING = parse("decrementing");

    private final VisitRule rule;

    /** The rule as it was given, which may have the name of a parameter for its argument. */
    private final VisitRule given;

    private Discipline(VisitRule rule) {
        this(rule, rule);
    }

    private Discipline(VisitRule rule, VisitRule given) {
        this.rule = rule;
        this.given = given;
    }

    boolean hasParameter() {
        return given instanceof Unbound;
    }

    /** This discipline with the present value of its parameter, if it has one. */
    Discipline in(Names names) {
        return given instanceof Unbound unbound
                ? new Discipline(unbound.at(names.parameter(unbound.parameter())), given)
                : this;
    }

    /** The spelling in a model's file, which keeps the name of a parameter. */
    public String asGiven() {
        return given.toString();
    }

    /** Serve until {@code k} customers are done or the queue is empty. */
    public static Discipline limited(long k) {
        return new Discipline(new Limited(k));
    }

    /**
     * Reads the spelling of model files, such as {@code gated}, {@code 3-limited} or {@code bernoulli(0.8)}. A
     * parameter's name may stand for the number.
     */
    public static Discipline parse(String text) {
        return new Discipline(VisitRules.parse(text));
    }

    /** Stay for as long as a formula holds, as in {@code "served < found"}. */
    public static Discipline whileHolds(String formula) {
        return new Discipline(new While(formula.strip()));
    }

    /** The discipline that follows a rule. */
    public static Discipline of(VisitRule rule) {
        return new Discipline(rule);
    }

    /** The k of k-limited service, and {@link Long#MAX_VALUE} for any other. */
    public long limit() {
        return rule instanceof Limited limited ? limited.k() : Long.MAX_VALUE;
    }

    /** Its decision, and what theory knows of it. */
    public VisitRule rule() {
        return rule;
    }

    /** The narrowest kind of discipline that it is known to be of. */
    public Feature feature() {
        if (equals(EXHAUSTIVE)) {
            return Feature.EXHAUSTIVE;
        }
        if (equals(GATED)) {
            return Feature.GATED;
        }
        if (rule.hasGlobalGate()) {
            return Feature.GLOBALLY_GATED;
        }
        if (rule instanceof BranchingRule) {
            return Feature.BRANCHING;
        }
        if (rule instanceof Limited) {
            return Feature.LIMITED;
        }
        return rule.isLocal() ? Feature.LOCAL_DISCIPLINE : Feature.OTHER_DISCIPLINE;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Discipline that && rule.equals(that.rule) && given.equals(that.given);
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    /** The spelling of model files. */
    @Override
    public String toString() {
        return rule.toString();
    }
}
