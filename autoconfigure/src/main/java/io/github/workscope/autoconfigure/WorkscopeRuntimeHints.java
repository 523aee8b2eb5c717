package io.github.workscope.autoconfigure;

import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.aot.hint.TypeReference;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.ObjectProvider;

/** Tells Spring's AOT processing of the fields and JDK proxies that the library reaches by reflection. */
final class WorkscopeRuntimeHints implements RuntimeHintsRegistrar {

    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
        field(hints, loader, "org.springframework.orm.jpa.JpaTransactionManager", "entityManagerInitializer");
        field(
                hints,
                loader,
                "org.springframework.orm.jpa.AbstractEntityManagerFactoryBean",
                "entityManagerInitializer");
        field(hints, loader, "org.hibernate.collection.spi.PersistentIdentifierBag", "identifiers");
        hints.resources().registerPattern("io/github/workscope/drafts/*.sql");
        hints.proxies().registerJdkProxy(TypeReference.of("org.hibernate.Transaction"));
        hints.proxies().registerJdkProxy(TypeReference.of("org.hibernate.Interceptor"));
        hints.proxies().registerJdkProxy(TypeReference.of("org.hibernate.Session"));
        hints.reflection()
                .registerTypeIfPresent(
                        loader,
                        "org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource",
                        hint -> hint.withMethod("determineCurrentLookupKey", List.of(), ExecutableMode.INVOKE));
        List.of(
                        Connection.class,
                        Statement.class,
                        PreparedStatement.class,
                        CallableStatement.class,
                        ObjectFactory.class,
                        ObjectProvider.class)
                .forEach(type -> hints.proxies().registerJdkProxy(type));
    }

    private static void field(RuntimeHints hints, @Nullable ClassLoader loader, String type, String name) {
        hints.reflection().registerTypeIfPresent(loader, type, hint -> hint.withField(name));
    }
}
