package io.github.workscope.benchmarks.compare;

import io.github.workscope.benchmarks.measure.Comparison;
import io.github.workscope.benchmarks.measure.Loop;
import io.github.workscope.benchmarks.measure.Target;
import io.github.workscope.benchmarks.measure.Unit;
import io.github.workscope.benchmarks.model.Item;
import io.github.workscope.benchmarks.model.Model;
import jakarta.persistence.EntityManagerFactory;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongSupplier;
import javax.sql.DataSource;
import org.hibernate.SessionFactory;
import org.springframework.util.Assert;

/** Method calls against transactions, on PostgreSQL. */
final class CallComparisons {

    private static final long ID = 1;
    private static final int ROWS = 100;

    private CallComparisons() {}

    static Comparison updateOne(Stage stage) {
        Services call = stage.workscope().getBean(Services.AsCall.class);
        Services transactional = stage.plain().getBean(Services.class);
        SessionFactory sessions =
                stage.plain().getBean(EntityManagerFactory.class).unwrap(SessionFactory.class);
        DataSource pool = stage.plain().getBean(DataSource.class);
        return new Comparison(
                "find and update one row",
                Unit.NANOSECONDS,
                Target.atMost(1.05).withSameRoundTrips(),
                40,
                20,
                List.of(
                        Loop.contender("Workscope call", () -> call.raise(ID)),
                        Loop.contender("`@Transactional`", () -> transactional.raise(ID)),
                        Loop.contender(
                                "`inTransaction`",
                                () -> sessions.fromTransaction(
                                        session -> session.find(Item.class, ID).raise())),
                        Loop.contender("JDBC", () -> raiseWithJdbc(pool))));
    }

    static Comparison updateMany(Stage stage) {
        return batched(stage, "load 100 rows, change them all, save", ROWS, service -> service.raiseFirst(ROWS));
    }

    static Comparison readChildren(Stage stage) {
        return batched(
                stage,
                "read 100 parents and their lazy children",
                Model.FOLDERS * Model.NOTES_PER_FOLDER,
                Services::countNotes);
    }

    private static Comparison batched(Stage stage, String work, int rows, Function<Services, Long> operation) {
        Function<Services, LongSupplier> checked = service -> {
            return () -> {
                Assert.state(operation.apply(service) == rows, "A contender missed some rows");
                return rows;
            };
        };
        return new Comparison(
                work,
                Unit.NANOSECONDS,
                Target.atMost(0.35),
                12,
                8,
                List.of(
                        Loop.contender(
                                "Workscope call",
                                checked.apply(stage.workscope().getBean(Services.AsCall.class))),
                        Loop.contender(
                                "`@Transactional`, Boot's defaults",
                                checked.apply(stage.plain().getBean(Services.class))),
                        Loop.contender(
                                "`@Transactional`, same batch sizes",
                                checked.apply(stage.tuned().getBean(Services.class)))));
    }

    private static long raiseWithJdbc(DataSource pool) {
        try (Connection connection = pool.getConnection();
                PreparedStatement select =
                        connection.prepareStatement("select amount, name, version from item where id = ?");
                PreparedStatement update = connection.prepareStatement(
                        "update item set amount = ?, name = ?, version = ? where id = ? and version = ?")) {
            connection.setAutoCommit(false);
            select.setLong(1, ID);
            try (ResultSet row = select.executeQuery()) {
                Assert.state(row.next(), "The row is gone");
                update.setLong(1, row.getLong(1) + 1);
                update.setString(2, row.getString(2));
                update.setLong(3, row.getLong(3) + 1);
                update.setLong(4, ID);
                update.setLong(5, row.getLong(3));
            }
            int updated = update.executeUpdate();
            connection.commit();
            return updated;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
