package io.github.workscope.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManagerFactory;
import org.hibernate.LockMode;
import org.hibernate.SessionFactory;
import org.hibernate.StatelessSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.orm.jpa.hibernate.SharedSessionCreator;

class SharedStatelessSessionTest extends SqlLibraryContract {

    private StatelessSession session;

    @BeforeEach
    void createSession() {
        session = SharedSessionCreator.createSharedStatelessSession(
                bean(EntityManagerFactory.class).unwrap(SessionFactory.class));
    }

    @Override
    String title(String book) {
        return session.get(Book.class, book).title;
    }

    @Override
    void rename(String book, String title) {
        Book row = session.get(Book.class, book);
        row.title = title;
        session.update(row);
    }

    @Override
    void lock(String book) {
        session.get(Book.class, book, LockMode.PESSIMISTIC_WRITE);
    }

    @ParameterizedTest
    @EnumSource
    void anInsertCommitsWithItsTransaction(Transaction transaction) {
        Book book = new Book();

        in(transaction, () -> session.insert(book));

        assertThat(storedTitle(book.id)).isEqualTo("loaded");
    }

    @Test
    void anInsertOutsideASaveIsRefused() {
        Book book = new Book();

        assertNeedsASave(() -> session.insert(book));
        save();

        assertThat(observer().queryForList("select id from book where id = ?", book.id))
                .isEmpty();
    }
}
