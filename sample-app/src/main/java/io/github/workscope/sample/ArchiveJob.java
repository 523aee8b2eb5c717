package io.github.workscope.sample;

import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Runs on the server. Each run is one call, with its own session and transaction. */
@Component
@EnableScheduling
@ConditionalOnWebApplication
final class ArchiveJob {

    private final Archive archive;

    ArchiveJob(Archive archive) {
        this.archive = archive;
    }

    @Scheduled(cron = "${todo.archive-cron}")
    void run() {
        archive.archiveFinishedLists();
    }
}
