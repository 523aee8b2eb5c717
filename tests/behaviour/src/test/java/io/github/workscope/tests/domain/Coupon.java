package io.github.workscope.tests.domain;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import org.hibernate.annotations.SoftDelete;

/** A softly deleted row whose link, being by a natural key, is a lazy attribute in an enhanced entity. */
@Entity
@SoftDelete
public class Coupon {
    @Id
    private Long id;

    @ManyToOne(fetch = FetchType.LAZY)
    @JoinColumn(name = "campaign_code", referencedColumnName = "code")
    private Campaign campaign;

    public void setCampaign(Campaign campaign) {
        this.campaign = campaign;
    }
}
