package io.github.workscope.benchmarks.model;

import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

/** The items. */
public interface Items extends JpaRepository<Item, Long> {

    /** The query of {@link #first}, for contenders that have no repository. */
    String FIRST = "select i from Item i where i.id <= ?1 order by i.id";

    /** A query whose answer depends on pending edits. */
    String TOTAL = "select sum(i.amount) from Item i where i.id <= 20";

    /** Finds the items with the lowest ids. */
    @Query(FIRST)
    List<Item> first(long count);
}
