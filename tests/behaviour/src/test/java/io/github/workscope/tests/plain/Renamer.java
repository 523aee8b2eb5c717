package io.github.workscope.tests.plain;

import io.github.workscope.tests.domain.Board;
import jakarta.persistence.EntityManager;

/** A service with no annotation, which knows nothing of scopes or transactions. */
public class Renamer {

    private final EntityManager entityManager;

    public Renamer(EntityManager entityManager) {
        this.entityManager = entityManager;
    }

    public Object rename(long id, String name) {
        entityManager.find(Board.class, id).setName(name);
        return entityManager.getDelegate();
    }
}
