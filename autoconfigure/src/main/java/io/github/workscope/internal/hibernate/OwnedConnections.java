package io.github.workscope.internal.hibernate;

import java.sql.Connection;
import java.sql.SQLException;
import org.hibernate.engine.jdbc.connections.spi.JdbcConnectionAccess;

/** Lets a session's owner take part whenever the session fetches a connection. */
@SuppressWarnings("serial") // A scope's session is never serialized.
record OwnedConnections(JdbcConnectionAccess pool, SessionOwner owner) implements JdbcConnectionAccess {

    @Override
    public Connection obtainConnection() throws SQLException {
        return owner.adopt(pool.obtainConnection());
    }

    @Override
    public void releaseConnection(Connection connection) throws SQLException {
        pool.releaseConnection(connection);
    }

    @Override
    public boolean supportsAggressiveRelease() {
        return pool.supportsAggressiveRelease();
    }
}
