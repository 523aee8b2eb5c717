package io.github.workscope.tests.domain;

import org.springframework.data.jpa.repository.JpaRepository;

public interface Cards extends JpaRepository<Card, Long> {}
