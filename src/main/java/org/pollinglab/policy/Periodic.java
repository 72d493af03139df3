package org.pollinglab.policy;

/** Goes to the next place of the route, whether or not anybody waits there. */
record Periodic() implements RouteRule, Router {
    @Override
    public Router forServer(Names names) {
        return this;
    }

    @Override
    public int next(ServerView server) {
        return server.place() + 1 == server.places() ? 0 : server.place() + 1;
    }

    @Override
    public boolean movesInPlace() {
        return true;
    }
}
