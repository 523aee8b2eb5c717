package io.github.workscope.sample;

import io.github.workscope.testdb.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** The sample's tables on PostgreSQL, emptied before each test. What is stored is read through a second connection. */
public abstract class TodoDatabase {

    public static final TestDatabase DATABASE = TestDatabase.create();

    @DynamicPropertySource
    static void useTestDatabase(DynamicPropertyRegistry properties) {
        properties.add("spring.datasource.url", DATABASE::url);
        properties.add("spring.datasource.username", DATABASE::username);
        properties.add("spring.datasource.password", DATABASE::password);
        // The job is scheduled, but for a moment that tests do not meet.
        properties.add("todo.archive-cron", () -> "0 0 3 29 2 SUN");
    }

    @BeforeEach
    protected void emptyDatabase() {
        DATABASE.observer().execute("truncate todo_list, todo_item, todo_item_tag, workscope_draft restart identity");
    }

    protected static long insertList(String name, String... titles) {
        long id = DATABASE.observer()
                .queryForObject(
                        "insert into todo_list (version, name, archived) values (0, ?, false) returning id",
                        Long.class,
                        name);
        for (int position = 0; position < titles.length; position++) {
            DATABASE.observer()
                    .update(
                            "insert into todo_item (version, list_id, item_order, title, done) values (0, ?, ?, ?, false)",
                            id,
                            position,
                            titles[position]);
        }
        return id;
    }

    protected static List<String> storedNames() {
        return stored("select name from todo_list order by id");
    }

    protected static List<String> storedTitles() {
        return stored("select title from todo_item order by list_id, item_order");
    }

    protected static List<String> storedTags() {
        return stored("select tag from todo_item_tag order by item_id, tag");
    }

    protected static List<String> stored(String query) {
        return DATABASE.observer().queryForList(query, String.class);
    }
}
