package io.github.workscope.tests.domain;

import java.math.BigDecimal;
import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;
import org.springframework.transaction.annotation.Transactional;

public interface Notes extends JpaRepository<Note, Long> {

    Optional<Note> findByText(String text);

    @Query("select sum(n.price) from Note n")
    BigDecimal total();

    @Transactional
    long deleteByText(String text);
}
