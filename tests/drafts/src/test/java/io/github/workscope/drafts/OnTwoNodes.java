package io.github.workscope.drafts;

import io.github.workscope.testdb.Engine;
import io.github.workscope.testdb.TestDatabase;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** Runs a class's tests on each database, with two nodes that keep screens in memory. Each starts from the same rows. */
@ParameterizedClass
@EnumSource(Engine.class)
abstract class OnTwoNodes {

    static final String EVERYTHING =
            "[Gr\u00fc\u00dfe \"\ud83d\ude00\", top secret, Address[city=Oslo, street=null], Bo, [b, new], {days=30}, 1, PAYMENT,"
                    + " [Reminder[due=2030-01-02, fee=1.50, text=Optional[soon]]], call first, null]";

    private static final Map<Engine, Cluster> CLUSTERS = new EnumMap<>(Engine.class);

    @Parameter
    Engine engine;

    TestDatabase database;
    JdbcTemplate observer;
    Node first;
    Node second;

    private record Cluster(TestDatabase database, Node first, Node second) {}

    @BeforeEach
    void reset() {
        Cluster cluster = CLUSTERS.computeIfAbsent(engine, key -> {
            TestDatabase made = TestDatabase.create(engine);
            String limit = "--workscope.drafts.max-size=100KB";
            return new Cluster(
                    made, Node.ofShop(made, limit), Node.ofShop(made, limit, "--spring.jpa.hibernate.ddl-auto=none"));
        });
        database = cluster.database;
        first = cluster.first;
        second = cluster.second;
        observer = database.observer();
        Node.TENANT.set("main");
        Stream.of("workscope_draft", "line", "invoice_terms", "invoice", "customer")
                .forEach(table -> observer.execute("delete from " + table));
        observer.execute("insert into customer (id, name) values (1, 'Al'), (2, 'Bo')");
        observer.execute("insert into invoice (id, version, title, customer_id) values (1, 0, 'One', 1)");
        observer.execute("insert into line (id, text, invoice_id, place) values (-2, 'a', 1, 0), (-1, 'b', 1, 1)");
    }

    /** The title and the lines, as a second connection sees them. */
    String stored() {
        return observer.queryForObject("select title from invoice", String.class)
                + observer.queryForList("select text from line order by place", String.class);
    }

    String column(String name, String id) {
        return observer.queryForObject("select " + name + " from workscope_draft where id = ?", String.class, id);
    }

    /** Replaces a draft's text, with a checksum that fits it. */
    void overwrite(String id, String content) {
        CRC32 checksum = new CRC32();
        checksum.update(content.getBytes(StandardCharsets.UTF_8));
        observer.update(
                "update workscope_draft set content = ?, checksum = ?, version = version + 1 where id = ?",
                content,
                checksum.getValue(),
                id);
    }
}
