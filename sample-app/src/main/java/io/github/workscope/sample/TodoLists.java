package io.github.workscope.sample;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

/** An ordinary Spring Data repository. It uses the session of whichever call or screen it is called from. */
public interface TodoLists extends JpaRepository<TodoList, Long> {

    Page<TodoList> findByNameContainingIgnoreCase(String text, Pageable page);

    boolean existsByNameAndIdNot(String name, @Nullable Long id);

    @Query("""
            select l from TodoList l
            where not l.archived and l.items is not empty and not exists (select i from l.items i where not i.done)
            """)
    List<TodoList> findFinished();

    default TodoList require(long id) {
        return findById(id).orElseThrow(() -> new NotFoundException("list", id));
    }
}
