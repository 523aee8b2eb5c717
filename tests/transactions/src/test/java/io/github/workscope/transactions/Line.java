package io.github.workscope.transactions;

import io.github.workscope.testdb.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.util.List;

/** A row whose id comes from a sequence, so that it is inserted only by a flush. */
@Entity
class Line {

    @Id
    @GeneratedValue
    Long id;

    String name;

    Line() {}

    Line(String name) {
        this.name = name;
    }

    static TestDatabase withTable(TestDatabase database) {
        database.observer().execute("create sequence line_seq increment by 50");
        database.observer().execute("create table line (id bigint primary key, name varchar(50) not null)");
        return database;
    }

    static List<String> storedIn(TestDatabase database) {
        return database.observer().queryForList("select name from line order by name", String.class);
    }
}
