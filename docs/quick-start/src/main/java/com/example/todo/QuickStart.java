package com.example.todo;

import io.github.workscope.Screen;
import io.github.workscope.Workscopes;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.Assert;

@SpringBootApplication
public class QuickStart {

    public static void main(String[] args) {
        SpringApplication.run(QuickStart.class, args).close();
    }

    @Bean
    ApplicationRunner tour(Workscopes workscopes, Archive archive, TodoLists lists, JdbcTemplate jdbc) {
        return args -> {
            long id = lists.save(new TodoList("Shopping")).getId();

            try (Screen<EditList> screen = workscopes.open(EditList.class)) {
                screen.viewModel().load(id);
                screen.viewModel().rename("Groceries");
                expectStored(jdbc, "name", "Shopping");
                screen.viewModel().save();
                expectStored(jdbc, "name", "Groceries");
            }

            archive.archive(id);
            expectStored(jdbc, "archived", true);
        };
    }

    private static void expectStored(JdbcTemplate jdbc, String column, Object expected) {
        Object stored = jdbc.queryForMap("select * from todo_list").get(column);
        Assert.state(expected.equals(stored), () -> "Expected " + expected + " but found " + stored);
        System.out.println("Stored " + column + ": " + stored);
    }
}
