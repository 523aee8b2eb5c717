package io.github.workscope.sample;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.scheduling.config.ScheduledTaskHolder;

final class ArchiveJobTest extends SampleTest {

    @Test
    void scheduledJobArchivesOnlyFinishedLists(@Autowired ScheduledTaskHolder schedule) {
        insertList("Finished", "Done");
        insertList("Begun", "Done", "Open");
        insertList("Empty");
        DATABASE.observer().update("update todo_item set done = true where title = 'Done'");

        schedule.getScheduledTasks()
                .forEach(task -> task.getTask().getRunnable().run());

        assertThat(stored("select name from todo_list where archived")).containsExactly("Finished");
    }
}
