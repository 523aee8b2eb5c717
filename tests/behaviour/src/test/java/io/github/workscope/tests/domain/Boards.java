package io.github.workscope.tests.domain;

import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.transaction.annotation.Transactional;

public interface Boards extends JpaRepository<Board, Long> {

    List<Board> findByName(String name);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Board findLockedById(long id);

    @Transactional
    @Modifying(clearAutomatically = true)
    @Query("update Board set colour = :colour")
    int paintAll(String colour);

    Stream<Board> streamAllBy();
}
