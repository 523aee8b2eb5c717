package io.github.workscope.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

/** The application's one data source is a transaction-aware proxy, so Hibernate's connections come through it too. */
class ProxyAsTheOnlyDataSourceTest extends PlainJdbcContract {

    @Override
    Application application() {
        return Application.TRANSACTION_AWARE;
    }

    @Override
    DataSource dataSource() {
        return bean(DataSource.class);
    }

    @Test
    void anEditWaitsForTheSave() {
        runOnScreen(() -> book().title = "mine");
        assertThat(storedTitle()).isEqualTo("loaded");

        save();
        assertThat(storedTitle()).isEqualTo("mine");
    }

    @Test
    void aJdbcTemplateReadsOutsideASaveAndWritesOnlyInsideOne() {
        JdbcTemplate jdbc = bean(JdbcTemplate.class);
        Runnable rename = () -> jdbc.update("update book set title = 'mine' where id = ?", id);

        assertNeedsASave(rename);
        assertThat(onScreen(() -> jdbc.queryForObject("select title from book where id = ?", String.class, id)))
                .isEqualTo("loaded");

        save(rename);
        assertThat(storedTitle()).isEqualTo("mine");
    }
}
