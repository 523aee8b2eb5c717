package io.github.workscope.sample;

import org.springframework.data.jpa.repository.JpaRepository;

/** An ordinary Spring Data repository. It uses the session of whichever call or screen it is called from. */
public interface TodoLists extends JpaRepository<TodoList, Long> {

    default TodoList require(long id) {
        return findById(id).orElseThrow(() -> new NotFoundException("list", id));
    }
}
