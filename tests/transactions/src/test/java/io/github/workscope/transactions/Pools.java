package io.github.workscope.transactions;

import com.zaxxer.hikari.HikariDataSource;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;

/** The connection pools of one application. */
final class Pools implements AutoCloseable {

    private final List<HikariDataSource> pools = new ArrayList<>();

    HikariDataSource over(DataSource connections) {
        HikariDataSource pool = new HikariDataSource();
        pool.setDataSource(connections);
        pool.setMinimumIdle(0);
        pool.setMaximumPoolSize(3);
        pool.setConnectionTimeout(5_000);
        pools.add(pool);
        return pool;
    }

    int connectionsInUse() {
        return pools.stream()
                .filter(HikariDataSource::isRunning)
                .mapToInt(pool -> pool.getHikariPoolMXBean().getActiveConnections())
                .sum();
    }

    /** Drops the idle connections, which a pool would hand out unchecked just after a crash. */
    void evict() {
        pools.forEach(pool -> pool.getHikariPoolMXBean().softEvictConnections());
    }

    @Override
    public void close() {
        pools.forEach(HikariDataSource::close);
    }
}
