package io.github.workscope.testbrowser;

import java.util.List;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;

/** The items. */
public interface TodoItems extends JpaRepository<TodoItem, Long> {

    List<TodoItem> findByListOrderById(TodoList list, Pageable page);
}
