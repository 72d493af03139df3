import org.pollinglab.policy.Action;
import org.pollinglab.policy.Policy;
import org.pollinglab.policy.QueueView;
import org.pollinglab.policy.ServerView;

/** Turns to the first queue once theta wait there, and stays until it is empty. Otherwise it empties the second. */
public class Hysteresis implements Policy {
    private boolean isClearing;

    @Override
    public Action decide(ServerView server) {
        QueueView urgent = server.queue(0);
        QueueView routine = server.queue(1);
        isClearing = urgent.waiting() > 0
                && (isClearing || urgent.waiting() >= server.parameter("theta") || routine.waiting() == 0);
        QueueView wanted = isClearing ? urgent : routine;
        if (wanted.waiting() == 0) {
            return Action.WAIT;
        }
        return wanted.isHere() ? Action.SERVE : Action.moveTo(wanted);
    }
}
