package io.github.workscope.testdb;

import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** H2 in memory, where the first connection creates a database. */
final class SharedH2 implements SharedServer {

    private final AtomicInteger databases = new AtomicInteger();

    @Override
    public String createDatabase() {
        Assert.state(
                ClassUtils.isPresent("org.h2.Driver", null),
                "H2 is not on the class path. Add com.h2database:h2 to this module's test dependencies.");
        return "test_" + databases.incrementAndGet();
    }

    /** The options keep the database without connections, and while application contexts close at the JVM's exit. */
    @Override
    public String url(String database) {
        return "jdbc:h2:mem:" + database + ";DB_CLOSE_DELAY=-1;DB_CLOSE_ON_EXIT=FALSE";
    }

    @Override
    public String username() {
        return "sa";
    }

    @Override
    public String password() {
        return "";
    }

    @Override
    public DataSource observer(String database) {
        return new ObserverDataSource(url(database), username(), password());
    }
}
