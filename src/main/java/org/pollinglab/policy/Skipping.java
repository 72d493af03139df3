package org.pollinglab.policy;

/** Goes to the next place of the route where somebody waits, and stays if there is none. */
record Skipping() implements RouteRule, Router {
    @Override
    public Router forServer(Names names) {
        return this;
    }

    @Override
    public int next(ServerView server) {
        int places = server.places();
        for (int ahead = 0, place = server.place(); ahead < places; ahead++) {
            place = place + 1 == places ? 0 : place + 1;
            if (server.needsServer(place)) {
                return place;
            }
        }
        return WAIT;
    }

    @Override
    public boolean waitsOnlyForCustomers() {
        return true;
    }
}
