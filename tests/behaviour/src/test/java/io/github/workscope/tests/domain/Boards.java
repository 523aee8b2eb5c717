package io.github.workscope.tests.domain;

import jakarta.persistence.LockModeType;
import jakarta.persistence.QueryHint;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.QueryHints;
import org.springframework.transaction.annotation.Transactional;

public interface Boards extends JpaRepository<Board, Long> {

    List<Board> findByName(String name);

    @Query("from Board b left join fetch b.cards where b.id = :id")
    Board findWithCards(long id);

    @QueryHints(@QueryHint(name = "org.hibernate.flushMode", value = "COMMIT"))
    List<Board> findStoredByName(String name);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Board findLockedById(long id);

    @Transactional
    @Modifying(clearAutomatically = true)
    @Query("update Board set colour = :colour")
    int paintAll(String colour);

    Stream<Board> streamAllBy();

    List<Board> findByCover(Note cover);
}
