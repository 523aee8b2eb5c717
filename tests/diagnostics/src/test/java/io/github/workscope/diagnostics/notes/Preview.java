package io.github.workscope.diagnostics.notes;

import jakarta.persistence.EntityManager;
import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Component;

@Component
@Scope("prototype")
class Preview {

    Preview(EntityManager entityManager) {}
}
