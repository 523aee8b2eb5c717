package io.github.workscope.benchmarks.model;

import org.springframework.data.jpa.repository.JpaRepository;

/** The folders. */
public interface Folders extends JpaRepository<Folder, Long> {}
