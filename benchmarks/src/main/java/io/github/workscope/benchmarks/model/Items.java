package io.github.workscope.benchmarks.model;

import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

/** The items. */
public interface Items extends JpaRepository<Item, Long> {

    /** The query of {@link #first}, for contenders that have no repository. */
    String FIRST = "select i from Item i where i.id <= ?1 order by i.id";

    /** Finds the items with the lowest ids. */
    @Query(FIRST)
    List<Item> first(long count);
}
