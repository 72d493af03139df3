package org.pollinglab.distribution;

/** One branch of a mixture of Erlang distributions: with this probability, a time is the sum of so many exponential phases of this mean. */
public record ErlangBranch(double probability, long phases, double phaseMean) {}
