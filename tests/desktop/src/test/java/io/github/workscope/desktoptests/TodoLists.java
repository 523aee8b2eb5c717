package io.github.workscope.desktoptests;

import org.springframework.data.jpa.repository.JpaRepository;

interface TodoLists extends JpaRepository<TodoList, Long> {

    default TodoList require(long id) {
        return findById(id).orElseThrow();
    }
}
