package io.github.workscope.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.workscope.testdb.Engine;
import io.github.workscope.testdb.TestDatabase;
import org.h2.tools.Server;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.transaction.TransactionSystemException;
import org.springframework.transaction.event.TransactionPhase;

/** H2 reports a broken connection with an SQL state of its own, and cannot be asked what became of a commit. */
class CutAnswerTest extends WithAnUnsavedRow {

    @Test
    void aCommitWhoseAnswerIsCutIsNeverStoredTwice() throws Exception {
        TestDatabase database = TestDatabase.create(Engine.H2);
        Server server = Server.createTcpServer("-tcpPort", "0", "-tcpDaemon").start();
        try (Relay relay = new Relay(server.getPort());
                Application application = start(database, through(relay, database))) {
            openScreen(application, database);
            relay.cutTheFirstAnswerOnce(() -> timesStored() > 0);

            assertThatExceptionOfType(TransactionSystemException.class).isThrownBy(screen::save);
            assertThat(application.connectionsInUse()).isZero();
            application.bean(Pools.class).evict();
            assertThatExceptionOfType(TransactionSystemException.class).isThrownBy(screen::save);
            assertThat(timesStored()).isOne();
            assertThat(screen.hasChanges()).isTrue();

            screen.revert();
            screen.save();

            assertThat(timesStored()).isOne();
            assertThat(phases).doesNotContain(TransactionPhase.AFTER_COMMIT, TransactionPhase.AFTER_ROLLBACK);
        } finally {
            server.stop();
        }
    }

    private static DriverManagerDataSource through(Relay relay, TestDatabase database) {
        String url = database.url().replace("jdbc:h2:", "jdbc:h2:tcp://" + relay.address() + "/");
        return new DriverManagerDataSource(url, database.username(), database.password());
    }
}
