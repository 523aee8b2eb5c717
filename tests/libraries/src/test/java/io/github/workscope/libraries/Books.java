package io.github.workscope.libraries;

import org.springframework.data.jpa.repository.JpaRepository;

interface Books extends JpaRepository<Book, String> {}
