package io.github.workscope.diagnostics.notes;

import io.github.workscope.Screen;
import io.github.workscope.Workscopes;
import io.github.workscope.testdb.TestDatabase;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** Points a test at PostgreSQL, which holds notes 1 to 9 before each test. */
abstract class NotesDatabase {

    static final TestDatabase DATABASE = TestDatabase.create();

    static {
        DATABASE.observer()
                .execute("create table note (id bigint primary key, version int not null, text varchar(20))");
    }

    @DynamicPropertySource
    static void useTestDatabase(DynamicPropertyRegistry properties) {
        properties.add("spring.datasource.url", DATABASE::url);
        properties.add("spring.datasource.username", DATABASE::username);
        properties.add("spring.datasource.password", DATABASE::password);
    }

    @BeforeEach
    void fillDatabase() {
        DATABASE.observer()
                .execute("delete from note; insert into note select n, 0, 'old' from generate_series(1, 9) n");
    }

    static String stored(long id) {
        return DATABASE.observer().queryForObject("select text from note where id = ?", String.class, id);
    }

    static void writeElsewhere(long id) {
        DATABASE.observer().update("update note set version = version + 1, text = 'theirs' where id = ?", id);
    }

    static Screen<EditNote> edit(Workscopes workscopes, long id, String text) {
        Screen<EditNote> screen = workscopes.open(EditNote.class);
        screen.viewModel().load(id);
        screen.viewModel().write(text);
        return screen;
    }
}
