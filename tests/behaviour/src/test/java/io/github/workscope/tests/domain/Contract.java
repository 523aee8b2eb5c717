package io.github.workscope.tests.domain;

import jakarta.persistence.Cacheable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Version;
import org.hibernate.annotations.CacheConcurrencyStrategy;
import org.hibernate.envers.Audited;
import org.springframework.data.annotation.CreatedBy;
import org.springframework.data.annotation.LastModifiedBy;
import org.springframework.data.jpa.domain.support.AuditingEntityListener;

/** An audited and cached entity. */
@Entity
@Audited
@Cacheable
@org.hibernate.annotations.Cache(usage = CacheConcurrencyStrategy.READ_WRITE)
@EntityListeners(AuditingEntityListener.class)
public class Contract {
    @Id
    @GeneratedValue
    private Long id;

    @Version
    private Integer version;

    private String terms;

    @CreatedBy
    private String author;

    @LastModifiedBy
    private String editor;

    protected Contract() {}

    public Contract(String terms) {
        this.terms = terms;
    }

    public Long getId() {
        return id;
    }

    public String getEditor() {
        return editor;
    }

    public String getTerms() {
        return terms;
    }

    public void setTerms(String terms) {
        this.terms = terms;
    }
}
