package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.UnitOfWork;
import io.github.workscope.Workscopes;
import io.github.workscope.tests.domain.Contract;
import io.github.workscope.tests.domain.Contracts;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Primary;
import org.springframework.data.domain.AuditorAware;

/** An entity's callback runs a query in the middle of a save's flush. */
class QueryingAuditorTest extends OwnApplication {

    @Configuration(proxyBeanMethods = false)
    static class Auditor {
        @Bean
        @Primary
        AuditorAware<String> queryingAuditor(EntityManager entityManager) {
            return () -> Optional.of("user "
                    + entityManager
                            .createQuery("select count(*) from Account")
                            .setFlushMode(FlushModeType.AUTO)
                            .getSingleResult());
        }
    }

    @Test
    void saveUpdatesOnceWithTheRightUserAndLaterSavesStillWrite() {
        start(List.of(), Auditor.class);
        try (UnitOfWork unit = bean(Workscopes.class).open()) {
            Contract contract = unit.call(() -> bean(Contracts.class).save(new Contract("draft")));
            unit.save(() -> contract.setTerms("edited before its insert"));
            observer.update("insert into account (id, version, balance) values (1, 0, 0)");

            unit.save(() -> {
                contract.setTerms("final");
                assertThat(bean(Contracts.class).count()).isOne();
            });
        }

        assertThat(column("select terms || ', ' || version || ', ' || editor from contract"))
                .containsExactly("final, 1, user 1");
    }
}
