package io.github.workscope.sample;

import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Service;

/** Puts finished lists away. */
@Service
@Scope("method-call")
class Archive {

    private final TodoLists lists;

    Archive(TodoLists lists) {
        this.lists = lists;
    }

    public void archiveFinishedLists() {
        lists.findFinished().forEach(list -> list.setArchived(true));
    }
}
