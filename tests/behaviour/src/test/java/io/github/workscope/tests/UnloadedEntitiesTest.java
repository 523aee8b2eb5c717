package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.workscope.UnitOfWork;
import io.github.workscope.tests.domain.Campaign;
import io.github.workscope.tests.domain.Coupon;
import io.github.workscope.tests.domain.Rack;
import io.github.workscope.tests.domain.Shelf;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Hibernate's flush calls the getters of an enhanced proxy, and then gives it back the blanks that it read first. */
@Tag("entity-state")
class UnloadedEntitiesTest extends SharedApplication {

    @BeforeEach
    void storeTwoRacks() {
        observer.execute("""
                delete from rack_tools;
                delete from rack;
                insert into rack (id, name, beside_id) values (1, 'left', null), (2, 'right', 1);
                insert into rack_tools (rack_id, tools) values (1, 'awl');
                """);
    }

    @Test
    void callbackReadsAnUnloadedEntity() {
        try (UnitOfWork unit = workscopes.open()) {
            Rack right = unit.call(() -> entityManager.find(Rack.class, 2L));

            unit.save(() -> right.setName("by"));

            assertThat(column("select name from rack order by id")).containsExactly("left", "by left");
            assertThat(unit.hasChanges()).isFalse();
        }
    }

    @Test
    void callbackReadsOneWhoseGettersGiveNoView() {
        observer.execute("""
                delete from shelf;
                insert into shelf (id, name, below_id) values (1, 'low', null), (2, 'high', 1);
                """);
        try (UnitOfWork unit = workscopes.open()) {
            Shelf high = unit.call(() -> entityManager.find(Shelf.class, 2L));

            unit.save(() -> high.setName("above"));

            assertThat(column("select name from shelf order by id")).containsExactly("low", "above low");
            assertThat(unit.hasChanges()).isFalse();
        }
    }

    @Test
    void deletedRowKeepsAnUnreadLinkToARowThatStays() {
        observer.execute("""
                delete from coupon;
                delete from campaign;
                insert into campaign (id, code) values (1, 'spring'), (2, 'autumn');
                insert into coupon (id, campaign_code, deleted) values (1, 'spring', false);
                """);
        try (UnitOfWork unit = workscopes.open()) {
            unit.run(() -> {
                Coupon coupon = entityManager.find(Coupon.class, 1L);
                coupon.setCampaign(null);
                entityManager.remove(entityManager.find(Campaign.class, 2L));
                entityManager.remove(coupon);
            });

            unit.save();

            assertThat(column("select campaign_code from coupon where deleted")).containsExactly("spring");
        }
    }

    @Test
    void unloadedEntityIsWholeAndEditableAfterASave() {
        try (UnitOfWork unit = workscopes.open()) {
            Rack right = unit.call(() -> entityManager.find(Rack.class, 2L));
            Rack left = unit.call(right::getBeside);

            unit.save(() -> right.setName("edited"));
            assertThat(unit.call(left::getName)).isEqualTo("left");
            unit.run(() -> left.add("saw"));
            unit.save();

            assertThat(column("select name from rack order by id")).containsExactly("left", "edited");
            assertThat(column("select tools from rack_tools order by tools")).containsExactly("awl", "saw");
        }
    }
}
