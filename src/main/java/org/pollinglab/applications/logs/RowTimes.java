package org.pollinglab.applications.logs;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.io.text.AmbiguityException;
import org.pollinglab.io.text.Table;

/**
 * Works out one customer's arrival, wait and service time from the cells of a row. A cell that is blank or cannot be
 * read is NaN, and other columns stand in for it if they can: a start is an arrival plus a wait, and a service time is
 * an end less a start. Where a row gives one time in two ways, {@link Defects} hears whether they agree within their
 * rounding.
 */
final class RowTimes {
    /** One customer's times. The wait is NaN if the log does not show it. */
    record Passage(double arrival, double waited, double service) {}

    private static final Pattern ZERO = Pattern.compile("[0:.]+");

    private final Table.Row row;
    private final LogColumns columns;
    private final LogTimes times;
    private final Defects defects;
    private final Map<Role, BadInputException> unreadable = new EnumMap<>(Role.class);

    RowTimes(Table.Row row, LogColumns columns, LogTimes times, Defects defects) {
        this.row = row;
        this.columns = columns;
        this.times = times;
        this.defects = defects;
    }

    /**
     * The customer's times, unless they run backwards. For an interrupted service they are those of the part that was done.
     *
     * @throws BadInputException if the row gives no arrival or no service time
     */
    Optional<Passage> passage(boolean wasInterrupted) {
        double wait = length(Role.WAIT_TIME);
        // Call logs leave the time of joining the queue blank or zero for those who did not wait.
        boolean neverQueued = wait == 0
                && columns.has(row, Role.START_TIME)
                && ZERO.matcher(row.text(Role.ARRIVAL_TIME.toString())).matches();
        double given = neverQueued ? Double.NaN : moment(Role.ARRIVAL_TIME, Double.NaN);
        double started = moment(Role.START_TIME, given);
        double arrival = or(given, started - wait);
        double start = or(started, arrival + wait);
        double end = moment(
                wasInterrupted && columns.has(row, Role.EXIT_TIME) ? Role.EXIT_TIME : Role.END_TIME,
                or(start, arrival));
        double service = or(wasInterrupted ? Double.NaN : length(Role.SERVICE_TIME), end - start);
        if (Double.isNaN(arrival)) {
            throw missing(Role.ARRIVAL_TIME, Role.START_TIME, Role.WAIT_TIME);
        }
        if (Double.isNaN(service) && !wasInterrupted) {
            throw missing(Role.SERVICE_TIME, Role.END_TIME, Role.START_TIME, Role.WAIT_TIME);
        }
        double waited = or(start, end - service) - arrival;
        double noise = 1e-12 * Math.abs(arrival) + 1e-9 * service;
        if (!(service >= 0) || (waited < -noise && waited < -noise - roundingOfWait(Double.isNaN(start)))) {
            defects.backwards(row.place());
            return Optional.empty();
        }
        check(
                Role.END_TIME,
                service,
                end - start,
                noise,
                Role.SERVICE_TIME,
                Double.isNaN(started) ? Role.WAIT_TIME : Role.START_TIME);
        check(Role.WAIT_TIME, started - given, wait, noise, Role.START_TIME, Role.ARRIVAL_TIME);
        return Optional.of(new Passage(arrival, Math.max(0, waited), service));
    }

    /** The arrival of a customer who was never served, and the time until it left if the row shows that. */
    Optional<Passage> inVain() {
        double arrival = moment(Role.ARRIVAL_TIME, Double.NaN);
        double waited = or(
                length(Role.WAIT_TIME),
                or(
                                moment(Role.EXIT_TIME, arrival),
                                or(moment(Role.END_TIME, arrival), moment(Role.START_TIME, arrival)))
                        - arrival);
        if (Double.isNaN(arrival)) {
            return Optional.empty();
        }
        return Optional.of(new Passage(arrival, waited >= 0 ? waited : Double.NaN, QueueLog.UNSERVED));
    }

    /** The arrival of a customer who was served, but whose service time is not recorded. */
    Passage untimed() {
        double arrival = moment(Role.ARRIVAL_TIME, Double.NaN);
        if (Double.isNaN(arrival)) {
            throw missing(Role.ARRIVAL_TIME);
        }
        return new Passage(arrival, Double.NaN, QueueLog.UNTIMED);
    }

    double length(Role role) {
        return moment(role, Double.NaN);
    }

    double moment(Role role, double near) {
        if (!columns.has(row, role)) {
            return Double.NaN;
        }
        try {
            return role.isLength() ? times.length(row, role) : times.moment(row, role, near);
        } catch (AmbiguityException question) {
            throw question;
        } catch (BadInputException spoilt) {
            unreadable.put(role, spoilt);
            return Double.NaN;
        }
    }

    /** Counts the cells that the row did without. */
    void finish() {
        unreadable.forEach(defects::unreadableCell);
    }

    /** Why none of these columns gave a time. */
    BadInputException missing(Role... roles) {
        return Stream.of(roles)
                .flatMap(role -> Stream.ofNullable(unreadable.get(role)))
                .findFirst()
                .orElseGet(() -> row.error(roles[0].toString(), "expected a number or a moment, but found nothing"));
    }

    private void check(Role check, double used, double other, double noise, Role first, Role second) {
        double difference = Math.abs(used - other) - noise;
        if (difference > 0 && difference > rounding(check, first, second)) {
            defects.contradiction(row, check, used, other);
        } else if (!Double.isNaN(difference) && (check != Role.END_TIME || columns.has(row, Role.SERVICE_TIME))) {
            defects.agreement(check, used);
        }
    }

    /** Rounding keeps two moments in order, unless one has fewer digits. */
    private double roundingOfWait(boolean isFromEnd) {
        if (isFromEnd) {
            return rounding(Role.ARRIVAL_TIME, Role.END_TIME, Role.SERVICE_TIME);
        }
        double arrival = times.lastDigit(row, Role.ARRIVAL_TIME);
        double start = times.lastDigit(row, Role.START_TIME);
        return arrival == start ? 0 : Math.max(arrival, start);
    }

    private double rounding(Role... roles) {
        return Stream.of(roles).mapToDouble(role -> times.lastDigit(row, role)).sum() / 2;
    }

    private static double or(double time, double otherwise) {
        return Double.isNaN(time) ? otherwise : time;
    }
}
