package io.github.workscope.libraries;

import javax.sql.DataSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;

/** The application's data source is a pool, and only its plain JDBC code gets a transaction-aware proxy. */
class ProxyAroundTheDataSourceTest extends PlainJdbcContract {

    @Override
    DataSource dataSource() {
        return new TransactionAwareDataSourceProxy(bean(DataSource.class));
    }
}
