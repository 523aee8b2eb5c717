package io.github.workscope.testbrowser;

import org.springframework.data.jpa.repository.JpaRepository;

/** The lists. */
public interface TodoLists extends JpaRepository<TodoList, Long> {}
