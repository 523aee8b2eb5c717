package io.github.workscope.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import javax.sql.DataSource;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;

class JooqTest extends SqlLibraryContract {

    private static final Table<?> BOOK = DSL.table(DSL.name("book"));
    private static final Field<String> ID = DSL.field(DSL.name("id"), String.class);
    private static final Field<String> TITLE = DSL.field(DSL.name("title"), String.class);

    private DSLContext jooq;

    /** Spring Boot gives jOOQ its connections in the same way. */
    @BeforeEach
    void createContext() {
        jooq = DSL.using(new TransactionAwareDataSourceProxy(bean(DataSource.class)), SQLDialect.POSTGRES);
    }

    @Override
    String title(String book) {
        return jooq.select(TITLE).from(BOOK).where(ID.eq(book)).fetchSingle(TITLE);
    }

    @Override
    void rename(String book, String title) {
        jooq.update(BOOK).set(TITLE, title).where(ID.eq(book)).execute();
    }

    @Override
    void lock(String book) {
        jooq.select(TITLE).from(BOOK).where(ID.eq(book)).forUpdate().fetch();
    }

    @Test
    void aCommonTableExpressionThatOnlyReadsWorksOutsideASave() {
        var found = DSL.name("found").as(DSL.select(TITLE).from(BOOK).where(ID.eq(id)));

        assertThat(onScreen(() -> jooq.with(found).select(TITLE).from(found).fetchSingle(TITLE)))
                .isEqualTo("loaded");
    }

    @Test
    void aCommonTableExpressionThatWritesIsRefusedOutsideASave() {
        var renamed = DSL.name("renamed")
                .as(DSL.update(BOOK).set(TITLE, "refused").where(ID.eq(id)).returningResult(TITLE));

        assertNeedsASave(() -> jooq.with(renamed).select(TITLE).from(renamed).fetch());
        assertThat(storedTitle()).isEqualTo("loaded");
    }

    @Test
    void anUpdateThatReturnsRowsIsRefusedOutsideASave() {
        assertNeedsASave(() -> jooq.update(BOOK)
                .set(TITLE, "refused")
                .where(ID.eq(id))
                .returningResult(TITLE)
                .fetch());

        assertThat(storedTitle()).isEqualTo("loaded");
    }

    @Test
    void aBatchIsRefusedOutsideASave() {
        assertNeedsASave(
                () -> jooq.batch(jooq.update(BOOK).set(TITLE, "refused").where(ID.eq(id)))
                        .execute());

        assertThat(storedTitle()).isEqualTo("loaded");
    }

    @Test
    void aLazyCursorStaysOpenWhileHibernateLoadsItsRows() {
        String other = givenBook();

        List<String> titles = onScreen(() -> {
            try (var rows = jooq.select(ID).from(BOOK).where(ID.in(id, other)).fetchStream()) {
                return rows.map(row -> entityManager.find(Book.class, row.value1()).title)
                        .toList();
            }
        });

        assertThat(titles).containsExactly("loaded", "loaded");
    }
}
