package io.github.workscope.tests.domain;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.SecondaryTable;
import org.hibernate.annotations.NaturalId;

/** A row with an assigned id, a natural id, a derived column, an optional second table and no version. */
@Entity
@SecondaryTable(name = "voucher_terms")
public class Voucher {
    @Id
    private Long id;

    @NaturalId(mutable = true)
    private String code;

    private String label;

    @Column(table = "voucher_terms")
    private String terms;

    protected Voucher() {}

    public Voucher(long id, String code) {
        this.id = id;
        this.code = code;
    }

    @PrePersist
    @PreUpdate
    void derive() {
        label = "for " + code;
    }

    public String getCode() {
        return code;
    }

    public void setCode(String code) {
        this.code = code;
    }
}
