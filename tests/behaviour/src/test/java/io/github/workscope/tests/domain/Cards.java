package io.github.workscope.tests.domain;

import java.util.List;
import java.util.stream.Stream;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.Query;
import org.springframework.transaction.annotation.Transactional;

public interface Cards extends JpaRepository<Card, Long>, JpaSpecificationExecutor<Card> {

    record Title(String title) {}

    List<Card> findByBoard(Board board);

    List<Title> findTitlesByOrderByTitle();

    Stream<Card> streamByOrderByTitle();

    @Query(nativeQuery = true, value = "select title from card order by title")
    List<String> nativeTitles();

    @Transactional
    long deleteByTitle(String title);
}
