package io.github.workscope.mappings;

import java.util.function.Consumer;

/** What happens to a screen around its edits. */
enum Check {
    SAVE(AloneChecks::save),
    REPEATED_SAVES(AloneChecks::repeatedSaves),
    FAILED_FLUSH_AND_COMMIT(AloneChecks::failedFlushAndCommit),
    FAILED_WORK(AloneChecks::failedWork),
    SAVEPOINT(AloneChecks::savepoint),
    REVERT(AloneChecks::revert),
    PREVIEW(AloneChecks::preview),
    REFRESH_DISJOINT(trial -> new WriterChecks(trial).run(WriterChecks::refreshDisjoint)),
    REFRESH_OVERLAPPING(trial -> new WriterChecks(trial).run(WriterChecks::refreshOverlapping)),
    MERGE(trial -> new WriterChecks(trial).run(WriterChecks::merge)),
    KEEP_MINE(trial -> new WriterChecks(trial).run(WriterChecks::keepMine)),
    TAKE_THEIRS(trial -> new WriterChecks(trial).run(WriterChecks::takeTheirs)),

    WRITER_DURING_SAVE(trial -> new WriterChecks(trial).run(WriterChecks::writerDuringSave));

    final transient Consumer<Trial> body;

    Check(Consumer<Trial> body) {
        this.body = body;
    }

    boolean hasWriter() {
        return compareTo(REFRESH_DISJOINT) >= 0;
    }
}
