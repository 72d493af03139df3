package org.pollinglab.applications.logs;

import java.util.List;
import java.util.Locale;

/** What a column of a log can hold, with the headings that usually mean it, from the likeliest. */
enum Role {
    QUEUE("queue_name customer_class class activity concept:name call_type skill product topic service_type type"),
    DATE("day call_date arrival_day"),
    ARRIVAL_TIME(
            "arrival arrived arrival_date arrival_timestamp arrived_at q_start queue_start enqueued queued_at enabled_time enable_time call_started"
                    + " call_time check_in checkin_time release_time created_at"),
    START_TIME(
            "start started service_start service_start_date service_start_time start_timestamp started_at ser_start call_answered"
                    + " answer_time answered_at start_date"),
    END_TIME(
            "end ended service_end service_end_date service_end_time complete_timestamp end_timestamp ended_at ser_exit call_ended"
                    + " finish_time completion_time completed_at end_date departure departure_time"),
    SERVICE_TIME(
            "service service_duration ser_time service_length activity_time processing_time handle_time talk_time duration"),
    WAIT_TIME("wait waiting_time q_time queue_time wait_length"),
    SETUP_TIME("setup setup_duration changeover_time"),
    SWITCHOVER_TIME("switchover"),
    DISCIPLINE(""),
    OUTCOME("record_type status finished answered abandoned"),
    EXIT_TIME("exit_date"),
    REPLICATION("replicate rep run trial seed"),
    EVENT("lifecycle lifecycle:transition transition event_type"),
    EVENT_TIME(""),
    CUSTOMER("case_id entity_id case:concept:name case customer_id job_id job order_id order id");

    private final String aliases;
    private final String column = name().toLowerCase(Locale.ROOT);

    Role(String aliases) {
        this.aliases = aliases;
    }

    /** Its own name first. */
    List<String> headings() {
        return List.of((this + " " + aliases).split(" "));
    }

    boolean isLength() {
        return List.of(SERVICE_TIME, WAIT_TIME, SETUP_TIME, SWITCHOVER_TIME).contains(this);
    }

    boolean isTime() {
        return column.endsWith("_time");
    }

    /** Whether only a log with a row per event has it. */
    boolean isOfEvents() {
        return List.of(EVENT, EVENT_TIME, CUSTOMER).contains(this);
    }

    @Override
    public String toString() {
        return column;
    }
}
