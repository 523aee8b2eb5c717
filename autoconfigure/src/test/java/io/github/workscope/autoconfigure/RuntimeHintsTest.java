package io.github.workscope.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.aot.hint.predicate.RuntimeHintsPredicates.proxies;
import static org.springframework.aot.hint.predicate.RuntimeHintsPredicates.reflection;

import java.sql.Connection;
import org.hibernate.Transaction;
import org.hibernate.collection.spi.PersistentIdentifierBag;
import org.junit.jupiter.api.Test;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.beans.factory.aot.AotServices;
import org.springframework.orm.jpa.AbstractEntityManagerFactoryBean;
import org.springframework.orm.jpa.JpaTransactionManager;

class RuntimeHintsTest {

    @Test
    void aotProcessingFindsHintsForFieldsThatExist() {
        RuntimeHints hints = new RuntimeHints();
        AotServices.factories().load(RuntimeHintsRegistrar.class).stream()
                .filter(WorkscopeRuntimeHints.class::isInstance)
                .forEach(registrar -> registrar.registerHints(hints, getClass().getClassLoader()));

        assertThat(hints)
                .matches(reflection().onFieldAccess(JpaTransactionManager.class, "entityManagerInitializer"))
                .matches(reflection().onFieldAccess(AbstractEntityManagerFactoryBean.class, "entityManagerInitializer"))
                .matches(reflection().onFieldAccess(PersistentIdentifierBag.class, "identifiers"))
                .matches(proxies().forInterfaces(Connection.class))
                .matches(proxies().forInterfaces(Transaction.class));
    }
}
