package io.github.workscope.internal.screen;

import io.github.workscope.Savepoint;
import io.github.workscope.internal.changes.SessionEdits;
import io.github.workscope.internal.merge.Disputes;
import io.github.workscope.internal.reads.Reads;
import io.github.workscope.internal.transaction.Database;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.transaction.support.TransactionSynchronization;

/** All that a screen holds apart from its beans, for whoever stores it. Only the thread that has the screen's turn uses it. */
public interface ScreenContents {

    /** The application's databases. */
    List<Database> databases();

    /** Returns a name for a database that is the same on every node. */
    default String nameOf(Database database) {
        long namesakes = databases().subList(0, databases().indexOf(database)).stream()
                .filter(other -> other.name().equals(database.name()))
                .count();
        return namesakes == 0 ? database.name() : database.name() + "-" + (namesakes + 1);
    }

    /** The sessions that are open. */
    List<OpenSession> sessions();

    /** Returns the session for a database, opening it if need be. */
    OpenSession open(Database database);

    /** Works on the entities, with Spring's exceptions, with no previews, and with no connection left over. */
    <R> R inspect(Supplier<R> work);

    /** The callbacks that wait for the save. Ask while the screen is not on the thread. */
    List<TransactionSynchronization> waitingCallbacks();

    /** Tells whether an aggregate has events that the save would publish. */
    boolean hasDomainEvents();

    /** Tells whether the last commit got no answer. */
    boolean isCommitUnknown();

    /** Tells whether saves fail until the screen is reverted. */
    boolean isBlocked();

    /** Marks the present edits, also those of some entities that no session tracks. */
    Savepoint savepoint(List<Object> alsoCovered);

    /** One of a screen's sessions, with all that the screen knows about it. */
    record OpenSession(Database database, SessionEdits edits, Disputes disputes, Reads reads) {}
}
