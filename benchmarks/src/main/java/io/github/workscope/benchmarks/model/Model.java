package io.github.workscope.benchmarks.model;

import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.JdbcTemplate;

/** An application with these entities and their repositories, and otherwise Spring Boot's defaults. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
public class Model {

    /** The items that are there from the start have the ids from 1 to this. */
    public static final int ITEMS = 10_000;

    public static final int FOLDERS = 100;
    public static final int NOTES_PER_FOLDER = 5;

    /** Creates and fills the tables. */
    public static void install(JdbcTemplate database) {
        database.execute("""
                create table item (id bigint primary key, version bigint not null, name text not null,
                                   amount bigint not null) with (fillfactor = 40);
                create sequence item_seq start 1000000 increment 50;
                create table folder (id bigint primary key, name text not null);
                create table note (id bigint primary key, folder_id bigint not null references folder, name text not null);
                create table attachment (id bigint primary key, content bytea not null);
                insert into attachment values (1, '');
                create index on note (folder_id);
                insert into item select n, 0, 'Item ' || n, 0 from generate_series(1, %d) n;
                insert into folder select n, 'Folder ' || n from generate_series(1, %d) n;
                insert into note select row_number() over (), id, 'Note ' || n from folder, generate_series(1, %d) n;
                analyze
                """.formatted(ITEMS, FOLDERS, NOTES_PER_FOLDER));
    }
}
